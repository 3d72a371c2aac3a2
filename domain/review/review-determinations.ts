import type { Draft } from '../event';
import { type Basis, indexSharesSet, iwfSet, membershipChanged } from '../family/determinations';
import type { Family } from '../family/family';
import type { ConcludedReview, Departure, ReviewRow } from './review';

const DEPARTURE_CLAUSE = 'Committee discretion';

/** Whether a body chose it, as against approving what a review's rules gave. */
export const isDiscretionary = ({ decision, review, clause }: Basis): boolean =>
  decision !== undefined && (review === undefined || clause === DEPARTURE_CLAUSE);

/** The point that a row settles. A review has one row on each. */
export const subjectOf = ({ index, security, outcome }: ReviewRow | Departure): string =>
  `${index} ${security} ${outcome === 'shares' || outcome === 'iwf' ? outcome : 'membership'}`;

/** The review's rows, with the committee's departures in place of those that they override. */
export function finalRows({ result, departures }: ConcludedReview): ReviewRow[] {
  const rows = new Map(result.rows.map((row) => [subjectOf(row), row]));
  for (const departure of departures)
    rows.set(subjectOf(departure), { ...departure, rule: DEPARTURE_CLAUSE });
  return [...rows.values()];
}

/** What carries a review out. Derived indices follow by themselves. */
export function reviewDeterminations(family: Family, review: ConcludedReview): Draft[] {
  const { period, effective, dataThrough } = review.dates;
  const stated = new Set(family.statedIndices().map(({ id }) => id));
  return finalRows(review).flatMap(
    ({ index, security, outcome, value, countedOn, portion, rule, reason }): Draft[] => {
      const basis = { clause: rule, reason, decision: review.decision, review: period };
      const about = { ...family.record.securities.named(security, effective), basis };
      if (outcome === 'shares') {
        return [
          family.draft(indexSharesSet, effective, {
            ...about,
            shares: value!,
            countedOn: countedOn ?? dataThrough,
          }),
        ];
      }
      if (outcome === 'iwf') return [family.draft(iwfSet, effective, { ...about, iwf: value! })];
      const changes =
        outcome === 'add' || outcome === 'delete' || (outcome === 'keep' && portion !== undefined);
      if (!changes || !stated.has(index)) return [];
      const change = outcome === 'delete' ? 'remove' : 'add';
      return [family.draft(membershipChanged, effective, { ...about, index, change, portion })];
    },
  );
}
