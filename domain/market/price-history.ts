import { addDays, type MarketDate } from '../calendar/market-date';
import { Decimal, scaleShares } from '../decimal';
import type { MarketRecord } from './market-record';
import {
  adjust,
  type Adjustment,
  corporateActionReported,
  inOrderOfEffect,
} from './corporate-action';
import type { SecurityId } from './security';

/** A security's previous close as adjusted for the open of a day, with the actions since that close. */
export function openingPrice(
  record: MarketRecord,
  security: SecurityId,
  date: MarketDate,
): { price: Decimal | undefined; adjustments: Adjustment[] } {
  const last = record.prices.lastClose(security, addDays(date, -1));
  const actions = record.table(corporateActionReported).of(security, date);
  let price = last && new Decimal(last.close);
  const adjustments = inOrderOfEffect(
    actions.filter((action) => action.date > (last?.date ?? '')),
  ).map((action) => {
    const adjustment = adjust(action, price);
    price = adjustment.after;
    return adjustment;
  });
  return { price, adjustments };
}

/** What a security's actions did after one date, up to and including another. */
export function adjustmentsBetween(
  record: MarketRecord,
  security: SecurityId,
  after: MarketDate,
  through: MarketDate,
): Adjustment[] {
  const actions = record.table(corporateActionReported).of(security, through);
  const dates = new Set(actions.map(({ date }) => date).filter((date) => date > after));
  return [...dates].flatMap((date) =>
    openingPrice(record, security, date).adjustments.filter(({ event }) => event.date === date),
  );
}

/** A share count carried through splits and rights issues. */
export function sharesAfter(shares: bigint, adjustments: readonly Adjustment[]): bigint {
  return adjustments.reduce(
    (count, { shareRatio }) => (shareRatio ? scaleShares(count, shareRatio) : count),
    shares,
  );
}
