import { type Decimal, ONE, ZERO } from '../../decimal';
import type { Parameters } from '../../family/parameters';
import type { VariantPlan } from '../../family/plan';
import type { Payout } from '../market-state';
import type { Basket } from './basket';

/** Dividends, in dollars. */
export interface Income {
  readonly cash: Decimal;
  /** The part of the cash that is franked. */
  readonly franked: Decimal;
}

/** The dividends that a basket receives. */
export function incomeOf(basket: Basket, payouts: readonly Payout[]): Income | undefined {
  const held = payouts.filter(({ event }) => basket.has(event.data.security));
  if (held.length === 0) return undefined;
  let [cash, franked] = [ZERO, ZERO];
  for (const payout of held) {
    const received = basket.get(payout.event.data.security).times(payout.cash);
    cash = cash.plus(received);
    franked = franked.plus(received.times(payout.franking));
  }
  return { cash, franked: franked.div(100) };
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
      return grossedUp.times(ONE.minus(parameters.decimal(`tax-rate-${variant.bracket!}`)));
    }
  }
}
