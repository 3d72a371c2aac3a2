import fc from 'fast-check';
import type { MarketDay } from '../../../domain/calculation/market-history';
import { Quotes } from '../../../domain/calculation/quotes';
import { Decimal } from '../../../domain/decimal';
import { TradingTally } from '../../../domain/review/trading-tally';

const Wide = Decimal.clone({ precision: 120 });

/** Several of these differ only beyond the digits of a float64. */
const FIGURES = ['1', '1.5', '0.0000001', '1000000', '1000000.00000000000001', '8000000000.25'];
const day = fc.record({
  price: fc.constantFrom(...FIGURES),
  shares: fc.constantFrom(7n, 10n ** 17n, 10n ** 17n + 1n),
  float: fc.constantFrom('1', '0.35'),
  volume: fc.constantFrom(undefined, '0', ...FIGURES),
  value: fc.constantFrom(undefined, undefined, ...FIGURES),
});

function median(values: Decimal[]) {
  const sorted = values.toSorted((a, b) => a.comparedTo(b));
  return sorted[(sorted.length - 1) >> 1]?.plus(sorted[sorted.length >> 1]!).div(2);
}
const digits = (figure: Decimal | undefined) => figure?.toSignificantDigits(28).toString();

test('the figures are those of plain decimal arithmetic', () => {
  fc.assert(
    fc.property(fc.array(day, { minLength: 1, maxLength: 150, size: 'max' }), (days) => {
      const tally = new TradingTally(1, '2019-07-01');
      const quotes = new Quotes(1);
      for (const { price, shares, float, volume, value } of days) {
        quotes.set(1, new Decimal(price));
        const market = { quotes, quotedShares: () => shares };
        const readers = { hasRow: () => true, volume: () => volume, value: () => value };
        tally.add({ market, ...readers } as unknown as MarketDay, float);
      }
      const caps = days.map(({ price, shares, float }) =>
        new Wide(price).times(`${shares}`).times(float),
      );
      const liquidities = days.flatMap(({ price, volume, value }, at) => {
        const traded = value ?? (volume && new Wide(price).times(volume));
        return traded ? new Wide(traded).div(caps[at]!) : [];
      });
      expect([tally.averageCap, tally.medianCap, tally.medianLiquidity].map(digits)).toEqual(
        [Wide.sum(...caps).div(caps.length), median(caps), median(liquidities)].map(digits),
      );
    }),
    { seed: 4, numRuns: 60 },
  );
});
