import type { Calculation } from '../domain/calculation/calculation';
import type { MarketDate } from '../domain/calendar/market-date';
import { sum } from '../domain/decimal';
import type { MarketRecord } from '../domain/record/market-record';

const WEIGHT_DECIMALS = 16;

export type ConstituentRow = Readonly<
  Record<'code' | 'name' | 'shares' | 'iwf' | 'close' | 'weight' | 'indexShares', string> & {
    security: number;
    sector: string | undefined;
  }
>;

/**
 * An index's members as a calculation holds them, in order of code. A weight is a member's share of
 * the index's absolute value, so a short position has negative shares and the weights still sum to 1.
 */
export function constituentList(
  record: MarketRecord,
  calculation: Calculation,
  index: string,
  date: MarketDate,
): ConstituentRow[] {
  const members = calculation.constituents(index);
  const values = members.map(({ indexShares, price }) => indexShares.times(price).abs());
  const total = sum(values);
  const { securities } = record;
  const { market } = calculation;
  return members
    .map(({ security, shares, iwf, indexShares, price }, at) => {
      const { code, name } = securities.on(security, date);
      return {
        security,
        code,
        name,
        shares,
        iwf,
        close: price.toString(),
        weight: total.isZero()
          ? '0'
          : values[at]!.div(total).toDecimalPlaces(WEIGHT_DECIMALS).toString(),
        indexShares: indexShares.toString(),
        sector: market.classification(security, 'gics') ?? market.classification(security, 'icb'),
      };
    })
    .sort((a, b) => (a.code < b.code ? -1 : 1));
}
