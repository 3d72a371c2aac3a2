import { Decimal, type DecimalText, ONE } from '../decimal';
import type { Draft } from '../event';
import { corporateActionReported } from '../market/corporate-action';
import type { MarketRecord } from '../market/market-record';
import type { StatedPrice } from './determinations';

/** A price that a split does not divide evenly is given to users, and counts, with this many places. */
const PLACES = 10;

/** The price with which a determination has a security close on its day: after the splits since it was resolved. */
export function priceThatCounts(
  record: MarketRecord,
  { date, data }: Pick<Draft<StatedPrice>, 'date' | 'data'>,
): DecimalText {
  const { security, price, countedOn } = data;
  if (countedOn === undefined) return price;
  let [old, fresh] = [ONE, ONE];
  for (const action of record.table(corporateActionReported).of(security, date)) {
    if (action.date > countedOn && action.data.action === 'split')
      [old, fresh] = [old.times(action.data.old), fresh.times(action.data.new)];
  }
  return old.eq(fresh)
    ? price
    : new Decimal(price).times(old).div(fresh).toDecimalPlaces(PLACES).toString();
}
