import type { MarketDate } from '../calendar/market-date';
import { buyBackReported } from '../market/facts/buy-backs';
import { adjustmentsBetween, sharesAfter } from '../market/price-history';
import type { SecurityId } from '../market/security';
import type { Family } from './family';

/** A share count of one date as a family counts it on a later one: after splits, rights and buy-backs. */
export function carriedShares(
  { record, plan }: Family,
  security: SecurityId,
  shares: bigint,
  countedOn: MarketDate,
  day: MarketDate,
): bigint {
  const buyBacks = plan.buyBacks ? record.table(buyBackReported).of(security, day) : [];
  let [count, from] = [shares, countedOn];
  for (const { date, data } of buyBacks.filter((each) => each.date > countedOn)) {
    count = sharesAfter(count, adjustmentsBetween(record, security, from, date));
    if (count > BigInt(data.shares)) count -= BigInt(data.shares);
    from = date;
  }
  return sharesAfter(count, adjustmentsBetween(record, security, from, day));
}
