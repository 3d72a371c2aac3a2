import type { Amount } from '../../amount';
import { type Decimal, ONE, ZERO } from '../../decimal';
import type { Parameters } from '../../family/parameters';
import type { VariantPlan } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import type { Payout } from '../market-state';
import type { Basket } from './basket';
import { amountToFixed, type Fixed, FIXED_ONE, product, quotient, toFixed } from './fixed-point';
import { incomeKept } from './income';
import type { Effect } from './level-chain';

/** Dividends, or what is kept of a dollar of each: all the cash, and the part of it that is franked. */
type Parts = readonly [cash: Fixed, franked: Fixed];

const keptUnder = new WeakMap<Parameters, Map<string, Parts>>();

/** One open's dividends, ready for every index of a family to reinvest. */
export class Reinvestment {
  private readonly perShare: readonly (readonly [SecurityId, Parts])[];
  private readonly kept: Map<string, Parts>;

  constructor(
    payouts: readonly Payout[],
    private readonly parameters: Parameters,
  ) {
    this.perShare = payouts.map(({ event, cash, franking }) => [
      event.data.security,
      [toFixed(cash), toFixed(cash.times(franking).div(100))],
    ]);
    this.kept = keptUnder.get(parameters) ?? new Map<string, Parts>();
    keptUnder.set(parameters, this.kept);
  }

  /** For each variant, 1 + the income that it keeps ÷ the basket's value. Nothing, if none is received. */
  effectOn(basket: Basket, value: Amount): Effect | undefined {
    let [cash, franked] = [0n, 0n];
    for (const [security, parts] of this.perShare) {
      if (!basket.has(security)) continue;
      cash += basket.times(security, parts[0]);
      franked += basket.times(security, parts[1]);
    }
    if (cash === 0n) return undefined;
    const whole = amountToFixed(value);
    const yields: Parts = [quotient(cash, whole), quotient(franked, whole)];
    return (variant) => {
      if (variant.income === 'none') return undefined;
      const kept = this.keptBy(variant);
      return FIXED_ONE + product(yields[0], kept[0]) + product(yields[1], kept[1]);
    };
  }

  /** Income kept is linear in both parts, so a dollar of each tells all. */
  private keptBy(variant: VariantPlan): Parts {
    let kept = this.kept.get(variant.id);
    if (!kept) {
      const of = (cash: Decimal, franked: Decimal): Fixed =>
        toFixed(incomeKept({ cash, franked }, variant, this.parameters));
      this.kept.set(variant.id, (kept = [of(ONE, ZERO), of(ZERO, ONE)]));
    }
    return kept;
  }
}
