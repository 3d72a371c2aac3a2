import type { Recorded } from '../../event';
import type { Family } from '../../family/family';
import { stands } from '../../governance/effects/enactment';
import { noticeLine } from '../../governance/notice-lines';
import type { GovernanceContext } from '../../governance/register';
import type { Named } from '../../market/security';
import { backCalculationOn } from '../../review/review-status';
import type { DayCheck } from '../checked-day';

/** Decided changes that take effect on a day, and of which subscribers have had no notice. */
export function unannouncedChanges(context: GovernanceContext, family: Family): DayCheck {
  const { register, record, now } = context;
  const unannounced = register.decisions
    .all()
    .filter((decision) => decision.family === family.id)
    .map(({ id, effects }) => {
      const notice = register.announcementOf(id)?.data;
      const untold = notice && notice.releaseAt <= now ? (notice.deferred ?? []) : effects;
      return { id, events: untold.map((at) => record.events[at - 1]!) };
    });
  const isReleased = ({ position }: Recorded): boolean => {
    const releaseAt = register.announced.get(position)?.data.releaseAt;
    return releaseAt !== undefined && releaseAt <= now;
  };
  const needsNotice = (event: Recorded): boolean =>
    event.kind === 'determination' &&
    noticeLine(context, event)?.effective !== undefined &&
    !isReleased(event) &&
    stands(context, event) &&
    !backCalculationOn(family, event.date);

  return function* ({ opening: { after, day } }) {
    for (const { id, events } of unannounced) {
      const changes = events.filter(
        (each) => each.date > after && each.date <= day && needsNotice(each),
      );
      if (changes.length === 0) continue;
      const codes = new Set(changes.map(({ data }) => (data as Partial<Named>).code));
      const code = codes.size === 1 ? [...codes][0] : undefined;
      yield {
        check: 'unannounced',
        code,
        evidence: id,
        what: `${id}${code ? `, on ${code},` : ''} counts from ${changes[0]!.date}, and is not yet announced.`,
      };
    }
  };
}
