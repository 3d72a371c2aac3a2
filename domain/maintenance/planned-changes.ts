import { addDays, END, later, type MarketDate } from '../calendar/market-date';
import type { Draft, EventType, Position, Recorded } from '../event';
import { sharesThatCount } from '../family/carried-shares';
import {
  type Determined,
  type IndexShares,
  indexSharesSet,
  iwfSet,
  membershipChanged,
  priceSet,
  weightFactorSet,
} from '../family/determinations';
import type { Family } from '../family/family';
import type { Named } from '../market/security';
import { recordWithdrawn, type Withdrawal } from '../record/withdrawal';

export type Change = Named & Determined;

/** The determinations about one security, which the rules also make without a decision. */
export const SECURITY_CHANGES = [
  membershipChanged,
  indexSharesSet,
  iwfSet,
  weightFactorSet,
  priceSet,
] as readonly EventType<Change>[];

export const isByRule = ({ data }: Draft<Determined>): boolean => !data.basis.decision;

/** What the rules have determined for a day or later. A run works all of it out again. */
export function plannedChanges(family: Family, day: MarketDate): Recorded<Change>[] {
  const after = later(addDays(day, -1), family.baseDate);
  const planned = new Map<Position, Recorded<Change>>();
  for (const type of SECURITY_CHANGES) {
    // One planned change may lie beneath another for the same day.
    for (let known = -1; known < planned.size;) {
      known = planned.size;
      for (const event of family.table(type).betweenWithout(after, END, new Set(planned.keys())))
        if (isByRule(event)) planned.set(event.position, event);
    }
  }
  return [...planned.values()];
}

/** Whether a run of the rules made a withdrawal. In format 1, only `publish` ran them. */
export const isReplanned = ({ data, cause }: Recorded<Withdrawal>): boolean =>
  data.replanned === true || cause.command === 'publish';

/** The changes that a decision has postponed, called off or overturned. */
export function calledOffChanges({ id, record }: Family): Recorded<Change>[] {
  return record
    .eventsOf(recordWithdrawn)
    .filter(({ family, data }) => family === id && SECURITY_CHANGES.some(isNamed(data)))
    .filter((withdrawal) => !isReplanned(withdrawal))
    .map(({ data }) => record.events[data.position - 1] as Recorded<Change>);
}

const isNamed =
  ({ type }: { readonly type: string }) =>
  (each: EventType<Change>): boolean =>
    each.type === type;

/** The point that a change settles, whatever its day or its figure. */
export const pointOf = (change: Draft<Change>): string =>
  `${change.type} ${typeOf(change).key!(change.data)}`;

const EFFECT = ['change', 'portion', 'replaces', 'iwf', 'factor', 'price'];

/** All that a change does, without its reasons. */
export function effectOf(family: Family, change: Draft<Change>): string {
  const does =
    change.type === indexSharesSet.type
      ? sharesThatCount(family, change as Draft<IndexShares>)
      : JSON.stringify(change.data, EFFECT);
  return `${change.date} ${pointOf(change)} ${does}`;
}

/** The date of the latest fact that a change cites. */
export function lastFactDate({ record }: Family, { basis }: Determined): MarketDate | undefined {
  return (basis.facts ?? [])
    .map((position) => record.events[position - 1]!)
    .filter(({ kind }) => kind === 'fact')
    .map(({ date }) => date)
    .sort()
    .at(-1);
}

/** The determination that now settles the same point on the same day. */
export function standingFor(family: Family, change: Draft<Change>): Recorded<Change> | undefined {
  return family.table(typeOf(change)).find(change.date, change.data);
}

export const typeOf = (change: Draft<Change>): EventType<Change> =>
  SECURITY_CHANGES.find(isNamed(change))!;

/** Whether a run of the rules determined it, as against a file or a decision. */
export function isFromRun(family: Family, event: Draft): boolean {
  const isChange = SECURITY_CHANGES.some(isNamed(event)) && event.family === family.id;
  return (
    isChange &&
    family.plan.holdings === 'determined' &&
    event.date > family.baseDate &&
    isByRule(event as Draft<Change>)
  );
}
