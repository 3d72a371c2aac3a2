import { NO_DATE, type MarketDate } from '../calendar/market-date';
import type { Decimal } from '../decimal';
import type { Family } from '../family/family';
import { callReported, unpaidCalls } from '../market/facts/calls';
import type { SecurityId } from '../market/security';

// On a fully-paid basis a partly-paid share counts at its price plus the calls still to come. When a
// call is paid the price rises by as much as the calls fall, so that day needs no adjustment.

/** What a family adds to the quoted prices of a day. */
export function unpaidOn(family: Family, day: MarketDate): Map<SecurityId, Decimal> {
  return byCalledSecurity(family, NO_DATE, day, (security) =>
    unpaidCalls(family.record, security, day),
  );
}

/** What calls reported since the previous close add to that close. */
export function newlyCalled(
  family: Family,
  after: MarketDate,
  day: MarketDate,
): Map<SecurityId, Decimal> {
  const { record } = family;
  return byCalledSecurity(family, after, day, (security) =>
    unpaidCalls(record, security, after, day).minus(unpaidCalls(record, security, after)),
  );
}

function byCalledSecurity(
  { plan, record }: Family,
  after: MarketDate,
  through: MarketDate,
  amountOf: (security: SecurityId) => Decimal,
): Map<SecurityId, Decimal> {
  if (plan.partlyPaid !== 'fully-paid') return new Map();
  const called = record.table(callReported).between(after, through);
  const amounts = called.map(({ data }) => [data.security, amountOf(data.security)] as const);
  return new Map(amounts.filter(([, amount]) => !amount.isZero()));
}
