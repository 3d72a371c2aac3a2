import { addDays, type MarketDate } from '../calendar/market-date';
import type { Draft, Recorded } from '../event';
import { type BuyBack, buyBackReported, countAfterBuyBack } from '../market/facts/buy-backs';
import type { MarketRecord } from '../market/market-record';
import { adjustmentsBetween, sharesAfter } from '../market/price-history';
import type { SecurityId } from '../market/security';
import type { IndexShares } from './determinations';
import type { Family } from './family';

/** A share count of one date as a family counts it on a later one: after its actions and buy-backs. */
export function carriedShares(
  { record, plan }: Family,
  security: SecurityId,
  shares: bigint,
  countedOn: MarketDate,
  day: MarketDate,
  alreadyNet: typeof countAfterBuyBack = countAfterBuyBack,
): bigint {
  const buyBacks = plan.buyBacks ? record.table(buyBackReported).of(security, day) : [];
  let [count, from] = [shares, countedOn];
  for (const buyBack of buyBacks.filter((each) => each.date > countedOn)) {
    const { date, data } = buyBack;
    count = sharesAfter(count, adjustmentsBetween(record, security, from, date));
    if (count > BigInt(data.shares) && count !== netCount(record, buyBack, date, alreadyNet))
      count -= BigInt(data.shares);
    from = date;
  }
  return sharesAfter(count, adjustmentsBetween(record, security, from, day));
}

/** The count that a buy-back's shares are already off, if one is stated, as the actions up to a day leave it. */
export function netCount(
  record: MarketRecord,
  buyBack: Recorded<BuyBack>,
  day: MarketDate,
  alreadyNet: typeof countAfterBuyBack,
): bigint | undefined {
  const { date, data } = buyBack;
  const net = alreadyNet(record, buyBack);
  return net && sharesAfter(net, adjustmentsBetween(record, data.security, addDays(date, -1), day));
}

/** The shares with which a determination has a security count on its day, as far as the record tells. */
export function sharesThatCount(family: Family, { date, data }: Draft<IndexShares>): bigint {
  const shares = BigInt(data.shares);
  return data.countedOn
    ? carriedShares(family, data.security, shares, data.countedOn, date)
    : shares;
}
