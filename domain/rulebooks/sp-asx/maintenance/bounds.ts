import { addDays, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { type Draft, isEvent, type Recorded } from '../../../event';
import {
  type MembershipChange,
  membershipChanged,
  ruleWaived,
} from '../../../family/determinations';
import { isByRule } from '../../../maintenance/planned-changes';
import { lastReview } from '../../../maintenance/standing';
import type { SecurityId } from '../../../market/security';
import type { ConcludedReview } from '../../../review/review';
import { indexOfSize, type Size } from '../indices';
import type { Family, MaintenanceRun } from '../terms';

/** How few and how many members an index may have on a day. */
export interface Bounds {
  readonly least: number;
  readonly most: number;
}

/**
 * An index keeps the count that it opened with, or that its last review gave it, up to its places.
 * A change that the committee called off is not made again with another company.
 */
export function boundsOf(run: MaintenanceRun, size: Size, day: MarketDate): Bounds {
  const { family, outlook } = run;
  const index = indexOfSize(family, size);
  const parameters = family.parametersOn(day);
  const places = parameters.count(`size-${size}`);
  const review = lastReview(family, day);
  const before =
    review && review.date > run.eve(day)
      ? new Set<SecurityId>()
      : outlook.members(size, run.eve(day));
  const settled = isResuming(run, index, day) ? before.size : settledCount(family, index, review);

  const calledOff = (change: 'add' | 'remove', after: MarketDate): number =>
    run.calledOff.filter(
      (each) =>
        isEvent(each, membershipChanged) &&
        each.data.index === index &&
        each.data.change === change &&
        after < each.date &&
        each.date <= day &&
        (['index-size', 'nesting'].includes(each.data.basis.clause)
          ? isByRule(each)
          : change === 'add' && isStillToCome(each.data.security)) &&
        !isMadeAfterAll(each),
    ).length;
  const isStillToCome = (security: SecurityId): boolean =>
    outlook
      .pendingFor(membershipChanged, security)
      .some(({ date, data }) => date > day && data.index === index && data.change === 'add');
  const isMadeAfterAll = ({ data }: Draft<MembershipChange>): boolean =>
    (outlook.portion(index, data.security, day) !== undefined) === (data.change === 'add');
  const since = review ? addDays(review.date, -1) : NO_DATE;

  const most = Math.max(places, settled) + calledOff('remove', since);
  // A member that is back by a correction needs no place if it is about to be delisted after all.
  const soon = family.calendar.addTradingDays(day, parameters.count('change-notice-days'));
  const leaving =
    before.size > most
      ? [...before].filter((each) => outlook.lastDay(each) >= day && outlook.lastDay(each) < soon)
      : [];
  return {
    least: Math.max(
      Math.min(places, before.size) - calledOff('add', run.eve(day)),
      Math.min(places, settled) - calledOff('add', since),
    ),
    most: most + Math.min(leaving.length, Math.max(0, before.size - most)),
  };
}

/** Whether an exception to the size of an index is in force, or has ended within the period of notice. */
export function isResuming(run: MaintenanceRun, index: string, day: MarketDate): boolean {
  const { family } = run;
  if (family.table(ruleWaived).revision === 0) return false;
  const notice = family.parametersOn(day).count('change-notice-days');
  const began = family.calendar.addTradingDays(day, -notice - 1);
  return run.exceptionFor('index-size', { index }, began, day) !== undefined;
}

const counts = new WeakMap<object, Map<string, number>>();

function settledCount(
  family: Family,
  index: string,
  review: Recorded<ConcludedReview> | undefined,
): number {
  if (!review) {
    const { record, baseDate } = family;
    const opening = family
      .table(membershipChanged)
      .between(NO_DATE, baseDate)
      .filter(({ data }) => data.index === index);
    const latest = new Map(opening.map(({ data }) => [data.security, data.change]));
    return [...latest].filter(
      ([each, change]) => change === 'add' && record.securities.isListed(each, baseDate),
    ).length;
  }
  const { result } = review.data;
  if (!counts.has(result)) {
    const byIndex = new Map<string, number>();
    for (const row of result.rows)
      if (row.outcome === 'add' || row.outcome === 'keep')
        byIndex.set(row.index, (byIndex.get(row.index) ?? 0) + 1);
    counts.set(result, byIndex);
  }
  return counts.get(result)!.get(index) ?? 0;
}
