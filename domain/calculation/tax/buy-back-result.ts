import { type Decimal, sum, ZERO } from '../../decimal';
import type { Parameters } from '../../family/parameters';
import type { VariantPlan } from '../../family/plan';
import { incomeKept } from '../divisor/income';
import { gainRates, taxOn } from './gains-account';
import type { Tender } from './lot-trades';

/**
 * What a variant's investor has from tendering. A price series has the buy-back price. A return series
 * has the capital part, the dividend part after tax, and the tax effect of the capital gain or loss,
 * unless it is a capital gains series, whose own account takes that.
 */
function proceedsOf(
  { buyBack, units, gains }: Tender,
  variant: VariantPlan,
  parameters: Parameters,
): Decimal {
  if (variant.income === 'none') return units.times(buyBack.price);
  const cash = units.times(buyBack.dividend);
  const dividend = incomeKept(
    { cash, franked: cash.times(buyBack.franking).div(100) },
    variant,
    parameters,
  );
  const tax = variant.capitalGains ? ZERO : taxOn(gains, gainRates(parameters, variant.bracket!));
  return units.times(buyBack.capital).plus(dividend).minus(tax);
}

/** What the day's tenders multiply a variant by, against selling the same units on the market. */
export function buyBackEffect(
  tenders: readonly Tender[],
  openingValue: Decimal,
  variant: VariantPlan,
  parameters: Parameters,
): Decimal {
  const tendered = sum(tenders.map((tender) => proceedsOf(tender, variant, parameters)));
  const sold = sum(tenders.map(({ units, marketPrice }) => units.times(marketPrice)));
  return openingValue.plus(tendered).div(openingValue.plus(sold));
}
