import type { Calculation } from '../domain/calculation/calculation';
import type { MarketDate } from '../domain/calendar/market-date';
import { decimalPlaces, type DecimalText, scaledText, toScaled } from '../domain/decimal';
import { sectorName } from '../domain/market/schemes/sector-name';
import type { MarketRecord } from '../domain/market/market-record';

const WEIGHT_DECIMALS = 16;
const WHOLE_WEIGHT = 10n ** BigInt(WEIGHT_DECIMALS);

export type ConstituentRow = Readonly<
  Record<'code' | 'name' | 'shares' | 'iwf' | 'close' | 'weight' | 'indexShares', string> & {
    security: number;
    sector: string | undefined;
    sectorName: string | undefined;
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
  const closes = members.map(({ text }) => text.price);
  const units = members.map(({ text }) => text.indexShares);
  const weights = weightsOf(atOneScale(closes), atOneScale(units));
  const { securities } = record;
  const { market } = calculation;
  return members
    .map(({ security, text: { shares, iwf } }, at) => {
      const { code, name } = securities.on(security, date);
      const gics = market.classification(security, 'gics');
      const icb = market.classification(security, 'icb');
      return {
        security,
        code,
        name,
        shares,
        iwf,
        close: closes[at]!,
        weight: weights[at]!,
        indexShares: units[at]!,
        sector: gics ?? icb,
        sectorName: sectorName(gics, icb),
      };
    })
    .sort((a, b) => (a.code < b.code ? -1 : 1));
}

function atOneScale(figures: readonly DecimalText[]): bigint[] {
  const scale = figures.reduce((most, figure) => Math.max(most, decimalPlaces(figure)), 0);
  return figures.map((figure) => toScaled(figure.replace('-', ''), scale));
}

/** In whole numbers, rounded half up: thousands of decimal divisions would be most of a query's time. */
function weightsOf(prices: readonly bigint[], units: readonly bigint[]): DecimalText[] {
  const values = prices.map((price, at) => price * units[at]!);
  const total = values.reduce((sum, value) => sum + value, 0n) || 1n;
  return values.map((value) =>
    scaledText((2n * value * WHOLE_WEIGHT + total) / (2n * total), WEIGHT_DECIMALS),
  );
}
