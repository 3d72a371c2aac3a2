import { type Decimal, ONE, ZERO } from '../../decimal';
import type { Parameters } from '../../family/parameters';
import type { VariantPlan } from '../../family/plan';
import type { Payout } from '../market-state';
import type { Basket } from './basket';

/** Dividends, in dollars or as a fraction of an index's value. */
export interface Income {
  readonly cash: Decimal;
  /** The part of the cash that is franked. */
  readonly franked: Decimal;
}

/** The dividends that a basket receives, as a fraction of its value. */
export function yieldOf(
  basket: Basket,
  payouts: readonly Payout[],
  value: Decimal,
): Income | undefined {
  const held = payouts.filter(({ event }) => basket.has(event.data.security));
  if (held.length === 0) return undefined;
  let [cash, franked] = [ZERO, ZERO];
  for (const payout of held) {
    const received = basket.get(payout.event.data.security).times(payout.cash);
    cash = cash.plus(received);
    franked = franked.plus(received.times(payout.franking));
  }
  return { cash: cash.div(value), franked: franked.div(value.times(100)) };
}

/** The company tax already paid on franked cash, which the holder may set against their own. */
export function frankingCredit(franked: Decimal, companyTaxRate: Decimal): Decimal {
  return franked.times(companyTaxRate).div(ONE.minus(companyTaxRate));
}

/** What a variant's investor keeps, and reinvests. */
export function incomeKept(
  { cash, franked }: Income,
  variant: VariantPlan,
  parameters: Parameters,
): Decimal {
  switch (variant.income) {
    case 'none':
      return ZERO;
    case 'cash':
      return cash;
    case 'net':
      return cash.minus(cash.minus(franked).times(parameters.decimal('withholding-rate')));
    case 'taxed': {
      const grossedUp = cash.plus(frankingCredit(franked, parameters.decimal('company-tax-rate')));
      return grossedUp.times(ONE.minus(parameters.decimal(`tax-rate-${variant.bracket}`)));
    }
  }
}
