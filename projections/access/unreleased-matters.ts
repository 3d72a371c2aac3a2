import { businessRead, auditPackExported } from '../../domain/access/reads';
import { feedsCalculation, isEvent, type Recorded } from '../../domain/event';
import { changeAnnounced } from '../../domain/governance/events/announcements';
import { amendmentProposed } from '../../domain/governance/events/matters';
import { itemProposed } from '../../domain/governance/events/meetings';
import type { GovernanceContext } from '../../domain/governance/register';
import { recordWithdrawn } from '../../domain/record/withdrawal';
import type { Projection } from '../book';
import { type Confidence, confidentialBusiness } from './confidential-business';

/** The matters on which someone could still trade, each with its confidential events. */
export function unreleasedMatters(context: GovernanceContext): Map<string, Recorded[]> {
  const business = confidentialBusiness(context);
  const matters = new Map<string, Recorded[]>();
  for (const each of business) if (isComing(context, each)) matters.set(mattersOf(each)[0]!, []);
  for (const each of business) for (const id of mattersOf(each)) matters.get(id)?.push(each.event);
  return matters;
}

/** What no motion caused is known by its notice, or else by its family and its day. */
function mattersOf({ event, motions }: Confidence): readonly string[] {
  if (motions.length > 0) return motions;
  if (isEvent(event, changeAnnounced)) return [event.data.id];
  return feedsCalculation(event) ? [`${event.family}-changes-${event.date}`] : [];
}

function isComing({ register, today }: GovernanceContext, each: Confidence): boolean {
  const { event, motions, calledOff } = each;
  if (isEvent(event, itemProposed)) {
    const { id } = event.data;
    return register.items.named(id).withdrawn === undefined && !register.decisions.has(id);
  }
  if (isEvent(event, changeAnnounced)) return register.announcements.get(event.data.id) === event;
  if (isEvent(event, amendmentProposed)) {
    const { finalised, withdrawnBy } = register.amendments.named(event.data.id);
    return !finalised && !withdrawnBy;
  }
  // Calling off a change is news only if the change was.
  if (isEvent(event, recordWithdrawn) && !register.announced.has(event.data.position)) return false;
  return feedsCalculation(event) && !calledOff && (motions.length > 0 || event.date >= today);
}

/** The matters that each person is on record as having read, by their name. */
export const mattersRead: Projection<Map<string, Set<string>>> = {
  initial: () => new Map(),
  apply(state, event) {
    if (!isEvent(event, businessRead) && !isEvent(event, auditPackExported)) return;
    const { name } = event.actor;
    state.set(name, new Set([...(state.get(name) ?? []), ...event.data.matters]));
  },
};
