import { type Draft, isEvent, type Recorded } from '../event';
import { ruleWaived } from '../family/determinations';
import { type Change, effectOf, standingFor, typeOf } from '../maintenance/planned-changes';
import { cancelAnnouncement } from './announcements';
import { stands } from './effects/enactment';
import type { Announcement } from './events/announcements';
import { amendmentFinalised, amendmentProposed } from './events/matters';
import type { GovernanceContext } from './register';

/** Cancels each notice that is not yet released, and tells of something that has been called off. */
export function cancelOvertakenNotices(context: GovernanceContext): Draft[] {
  const { register, record, now } = context;
  return register.announcements
    .all()
    .filter(({ data }) => data.releaseAt > now)
    .flatMap(({ data: notice }) => {
      const at = notice.events.findIndex((position) =>
        isCalledOff(context, record.events[position - 1]!, notice),
      );
      if (at < 0) return [];
      const reason = `This no longer stands: ${notice.changes[at]!.text}`;
      return cancelAnnouncement(context, { announcement: notice.id, reason });
    });
}

function isCalledOff(context: GovernanceContext, event: Recorded, notice: Announcement): boolean {
  const { register, record } = context;
  const change = event as Recorded<Change>;
  if (typeOf(change)) {
    // The same change on other grounds is still the one that the notice gives.
    const family = record.family(event.family!);
    const standing = standingFor(family, change);
    return !standing || effectOf(family, standing) !== effectOf(family, change);
  }
  const isEndedBy = (decision?: string): boolean =>
    decision !== undefined && register.decisions.named(decision).position > madeAt;
  const madeAt = register.decisions.get(notice.decision ?? '')?.position ?? event.position;
  if (isEvent(event, amendmentProposed))
    return isEndedBy(register.amendments.named(event.data.id).withdrawnBy);
  if (isEvent(event, amendmentFinalised))
    return isEndedBy(register.amendments.named(event.data.amendment).withdrawnBy);
  if (isEvent(event, ruleWaived)) {
    const { revoked } = register.exceptions.named(event.data.exception);
    if (isEndedBy(revoked?.decision)) return true;
  }
  return !stands(context, event);
}
