import { type MarketDate, NO_DATE } from '../calendar/market-date';
import { type Draft, isEvent, type Recorded } from '../event';
import { type MembershipChange, parameterAmended } from '../family/determinations';
import type { Family } from '../family/family';
import { exceptionsOf } from '../family/rules';
import { companyEventReported } from '../market/facts/company-events';
import type { Named } from '../market/security';
import { recordWithdrawn, type Withdrawal } from '../record/withdrawal';
import {
  type Change,
  isByRule,
  isReplanned,
  lastFactDate,
  pointOf,
  SECURITY_CHANGES,
} from './planned-changes';

/** A change of the rules that the committee has moved to a later day. It still rests on its rule. */
export interface Postponed {
  readonly original: Recorded<Change>;
  /** As it was last moved. */
  readonly moved: Recorded<Change>;
  /** A run has since found that its rule no longer calls for it. */
  readonly hasLapsed: boolean;
}

const isChange = (event: { readonly type: string }): boolean =>
  SECURITY_CHANGES.some(({ type }) => type === event.type);

/** Whether two changes settle the same point in the same direction, whatever their day or figure. */
const isSameMove = (one: Draft<Change>, other: Draft<Change>): boolean =>
  pointOf(one) === pointOf(other) && wayOf(one) === wayOf(other);

const wayOf = ({ data }: Draft<Change>): unknown => (data as Partial<MembershipChange>).change;

export function postponedChanges(family: Family): Postponed[] {
  const { events } = family.record;
  const withdrawals = new Map(
    family.record
      .eventsOf(recordWithdrawn)
      .filter((each) => each.family === family.id && isChange(each.data))
      .map((each) => [each.data.position, each]),
  );
  return [...withdrawals.values()].flatMap((first) => {
    const original = events[first.data.position - 1] as Recorded<Change>;
    if (isReplanned(first) || !isByRule(original) || !original.data.basis.facts?.length) return [];
    let moved = movedBy(family, first);
    while (moved) {
      const next = withdrawals.get(moved.position);
      if (!next || isReplanned(next)) return [{ original, moved, hasLapsed: next !== undefined }];
      moved = movedBy(family, next);
    }
    return [];
  });
}

/** A postponement records its withdrawals, and then the same changes, on the same facts, for their new day. */
function movedBy(
  { record: { events } }: Family,
  withdrawal: Recorded<Withdrawal>,
): Recorded<Change> | undefined {
  const was = events[withdrawal.data.position - 1] as Recorded<Change>;
  for (let at = withdrawal.position; at < events.length; at++) {
    if (events[at]!.type === recordWithdrawn.type) continue;
    const next = events[at] as Recorded<Change>;
    if (!isChange(next) || isByRule(next)) break;
    const hasSameFacts = `${next.data.basis.facts}` === `${was.data.basis.facts}`;
    if (next.date > was.date && hasSameFacts && isSameMove(next, was)) return next;
  }
  return undefined;
}

/** Whether it rests on its own company's facts, as against following from another company's change. */
const isOwnCase = ({ record }: Family, { original: { data } }: Postponed): boolean =>
  data.basis.facts!.some(
    (position) => (record.events[position - 1]!.data as Partial<Named>).security === data.security,
  );

/** Whether an exception may cover its new day. The rules themselves judge whether it does. */
function mayBeExcepted(family: Family, postponed: Postponed): boolean {
  const { original, moved } = postponed;
  return exceptionsOf(family).some(
    ({ from, rule, scope, expires }) =>
      (original.data.basis.clause.startsWith(rule) || isOwnCase(family, postponed)) &&
      (scope.security ?? moved.data.security) === moved.data.security &&
      from <= moved.date &&
      moved.date <= expires,
  );
}

/** Whether an amendment has come to count for it since the rules planned it. */
function mayBeAmended(family: Family, postponed: Postponed): boolean {
  const { original, moved } = postponed;
  return (
    isOwnCase(family, postponed) &&
    family
      .table(parameterAmended)
      .between(NO_DATE, moved.date)
      .some(({ date, position }) => date > original.date || position > original.position)
  );
}

/** Whether its company has had news since, or a fact of the company's has been corrected or withdrawn. */
function hasOtherFacts(family: Family, { original, moved }: Postponed): boolean {
  const { events } = family.record;
  const isOwn = ({ kind, data }: Recorded): boolean =>
    kind === 'fact' && (data as Partial<Named>).security === original.data.security;
  const restsOn = lastFactDate(family, original.data) ?? original.date;
  const isCorrection = (each: Recorded): boolean =>
    isEvent(each, recordWithdrawn)
      ? isOwn(events[each.data.position - 1]!)
      : isOwn(each) && each.correction !== undefined;
  return (
    family.record.table(companyEventReported).between(restsOn, moved.date).some(isOwn) ||
    events.slice(original.position).some(isCorrection)
  );
}

/** The postponed changes that have yet to count, and whose grounds may have gone: a list for each company. */
export function postponedInDoubt(family: Family, day: MarketDate): Postponed[][] {
  const waiting = postponedChanges(family).filter(
    ({ moved, hasLapsed }) => !hasLapsed && moved.date >= day,
  );
  return [...new Set(waiting.map(({ moved }) => moved.data.security))]
    .map((security) => waiting.filter(({ moved }) => moved.data.security === security))
    .filter((own) =>
      own.some((each) =>
        [mayBeExcepted, mayBeAmended, hasOtherFacts].some((is) => is(family, each)),
      ),
    );
}

/**
 * Of one company's postponed changes, those that the rules no longer want. Its changes of one kind lapse
 * together, unless an exception keeps it in only some of the indices that it was to leave.
 */
export function groundsGone(
  family: Family,
  own: readonly Postponed[],
  wanted: readonly Draft<Change>[],
): Record<'lapse' | 'remain', Postponed[]> {
  const groundless = own.filter((each) => {
    const again = wanted.find((change) => isSameMove(change, each.moved));
    return !again || (again.date > each.moved.date && mayBeExcepted(family, each));
  });
  const lapses = (postponed: Postponed): boolean => {
    const alike = own.filter(({ moved }) => moved.type === postponed.moved.type);
    return (
      alike.every((each) => groundless.includes(each)) ||
      (alike.every(({ moved }) => wayOf(moved) === 'remove') && mayBeExcepted(family, postponed))
    );
  };
  return { lapse: groundless.filter(lapses), remain: groundless.filter((each) => !lapses(each)) };
}
