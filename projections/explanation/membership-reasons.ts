import type { Calculation } from '../../domain/calculation/calculation';
import { addDays, type MarketDate, type Month } from '../../domain/calendar/market-date';
import type { Recorded } from '../../domain/event';
import { membershipChanged } from '../../domain/family/determinations';
import type { Family } from '../../domain/family/family';
import type { Derivation } from '../../domain/family/plan';
import { securityDelisted, type SecurityId } from '../../domain/market/security';
import { delistingsBetween } from '../../domain/market/succession';
import { type ConcludedReview, type Evidence, reviewConcluded } from '../../domain/review/review';
import { finalRows } from '../../domain/review/review-determinations';
import type { View } from '../view';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';

export const STANDINGS = defineTable('Standing', {
  columns: {
    index: is.text("The index's id"),
    member: is.oneOf(['in', 'out'], 'Whether it is a member on that date'),
    date: is.date('When that was last settled').optional(),
    rule: is.text('The clause').optional(),
    reason: is.text('Why').optional(),
    decision: is.text('The decision behind it').optional(),
    event: is.integer('The event that settled it').optional(),
  },
  details: is.object({
    date: is.date('The date that the answer is for'),
    tested: is
      .object({
        period: is.text('The last review'),
        figures: is.mapOf(is.text('A figure that it tested')),
      })
      .optional(),
  }),
});

type Reason = Omit<RowOf<typeof STANDINGS>, 'index' | 'member'>;

export interface MembershipReasons {
  readonly rows: RowOf<typeof STANDINGS>[];
  readonly tested: { period: Month; figures: Evidence['figures'] } | undefined;
}

/** The last word on a security in each index, on a date. A sector index is listed only if it holds it. */
export function membershipReasons(
  view: View,
  family: Family,
  security: SecurityId,
  date: MarketDate,
): MembershipReasons {
  const calculation = view.replay.calculationAt(family, date);
  const day = family.calendar.onOrBefore(date);
  if (day > calculation.market.date) calculation.open(day);
  const review = family.table(reviewConcluded).latest(day);

  const rows = family.indices().flatMap(({ id: index, members: derivation }) => {
    const isIn = calculation.members(index).has(security);
    if (derivation?.sector && !isIn) return [];
    const reason = derivation
      ? derivedReason(calculation, derivation, security)
      : statedReason(family, index, security, day, review);
    return STANDINGS.rowOf({ index, member: isIn ? 'in' : 'out', ...reason });
  });
  const evidence = review?.data.result.evidence.find((each) => each.security === security);
  return {
    rows,
    tested: evidence && { period: review!.data.dates.period, figures: evidence.figures },
  };
}

function statedReason(
  family: Family,
  index: string,
  security: SecurityId,
  day: MarketDate,
  review: Recorded<ConcludedReview> | undefined,
): Reason {
  const last = family.record.securities.lastDay(security) ?? day;
  if (last < day) {
    const delistings = delistingsBetween(family.record, addDays(last, -1), last);
    const { data, position } = delistings.find((each) => each.data.security === security)!;
    const reason = data.succession ? securityDelisted.describe(data) : 'It is delisted';
    return { date: last, reason, event: position };
  }

  const change = family
    .table(membershipChanged)
    .of(security, day)
    .findLast(({ data }) => data.index === index);
  const row =
    review &&
    finalRows(review.data).find((each) => each.index === index && each.security === security);
  if (row && review.date > (change?.date ?? '')) {
    const { dates, decision } = review.data;
    // An addition or deletion without its determination was postponed or called off.
    const undone = row.outcome === 'add' || row.outcome === 'delete';
    const reason = `Review of ${dates.period}: ${row.reason}${undone ? '; that change was postponed or called off' : ''}`;
    return { date: review.date, rule: row.rule, reason, decision, event: review.position };
  }
  if (change) {
    const { clause: rule, reason, decision } = change.data.basis;
    return { date: change.date, rule, reason, decision, event: change.position };
  }
  return family.plan.method === 'divisor'
    ? { reason: 'It was not an opening member, and nothing has added it since' }
    : { reason: "Holdings follow the analysts' recommendations" };
}

function derivedReason(
  calculation: Calculation,
  { of, except = [], sector }: Derivation,
  security: SecurityId,
): Reason {
  const places = [...of, ...except].map(
    (index) => `${calculation.members(index).has(security) ? 'in' : 'not in'} ${index}`,
  );
  const classed = sector && (calculation.market.classification(security, sector.scheme) ?? 'none');
  return {
    reason: `It is ${places.join(' and ')}${sector ? `, and its ${sector.scheme} classification is ${classed}` : ''}`,
  };
}
