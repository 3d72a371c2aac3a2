import {
  type Amount,
  amountOf,
  amountText,
  asDecimal,
  divided,
  equals,
  quotient,
} from '../../amount';
import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, ONE } from '../../decimal';
import type { CarryForward } from '../../family/determinations';
import type { IndexPlan, VariantPlan } from '../../family/plan';
import type { IndexClose } from '../calculation';
import {
  amountToFixed,
  type Fixed,
  FIXED_ONE,
  fixedText,
  product,
  textToFixed,
  toFixed,
} from './fixed-point';
import { rebased, type Rebasing } from '../../family/rebasing';
import type { Recorded } from '../../event';

export interface SavedChain {
  readonly level: DecimalText;
  readonly divisor: DecimalText | undefined;
  readonly value: DecimalText | undefined;
  readonly multiples: readonly DecimalText[];
}

/** A factor for each variant that something affects. */
export type Effect = (variant: VariantPlan) => Fixed | undefined;

const affected = (multiple: Fixed, factor: Fixed | undefined): Fixed =>
  factor === undefined ? multiple : product(multiple, factor);

/**
 * One index's levels from close to close. The price level is market value ÷ divisor. Each variant is
 * a multiple of it, which changes only on a day with income or tax: growing by (level + points) ÷
 * previous level is the same as multiplying the multiple by 1 + income ÷ market value.
 */
export class LevelChain {
  divisor: Amount | undefined;
  level: Amount;
  /** The market value at which the divisor gives `level`. */
  value: Amount | undefined;
  private divisorText: DecimalText | undefined;
  private multiples: Fixed[];

  constructor(
    private readonly plan: IndexPlan,
    saved?: SavedChain,
  ) {
    this.level = amountOf(saved?.level ?? plan.baseValue);
    if (saved?.divisor) this.setDivisor(amountOf(saved.divisor));
    this.value = saved?.value ? amountOf(saved.value) : undefined;
    this.multiples = plan.variants.map(({ baseValue = plan.baseValue }, at) =>
      saved
        ? textToFixed(saved.multiples[at]!)
        : toFixed(new Decimal(baseValue).div(plan.baseValue)),
    );
  }

  get isAtZero(): boolean {
    return this.level.units === 0n;
  }

  /** Begins from another system's divisor, at which the basket is worth `value`. */
  beginAt(value: Amount, divisor: DecimalText): void {
    this.setDivisor(amountOf(divisor));
    this.level = divided(quotient(value, this.divisor!));
    this.value = value;
    this.multiples = this.plan.variants.map(({ baseValue }) =>
      baseValue ? toFixed(new Decimal(baseValue).div(asDecimal(this.level))) : FIXED_ONE,
    );
  }

  /** Puts the last close on another scale. Follow with `continueAt`. */
  rebase(rebasing: Recorded<Rebasing>): void {
    if (!this.divisor) return;
    this.moveLevel((level) => rebased(level, [rebasing]));
    if (rebasing.data.level) this.multiples = this.multiples.map(() => FIXED_ONE);
  }

  /** Sets the divisor so that a changed basket, worth `value`, leaves the level where it was. */
  continueAt(value: Amount): void {
    if (this.staysAt(value)) return;
    this.setDivisor(divided(quotient(value, this.level)));
    this.value = value;
  }

  /** Goes on from the levels that stand in place of the corrected ones. Follow with `continueAt`. */
  carryForward({ levels }: CarryForward): void {
    const shift = (figure: Decimal, variant: string): Decimal => {
      const pair = levels[variant];
      return pair ? figure.times(pair.standing).div(pair.corrected) : figure;
    };
    this.grow(({ id }) => toFixed(shift(ONE, id).div(shift(ONE, 'price'))));
    this.moveLevel((level) => shift(level, 'price'));
  }

  /** Applies an effect for good. */
  grow(effect: Effect): void {
    this.multiples = this.plan.variants.map((variant, at) =>
      affected(this.multiples[at]!, effect(variant)),
    );
  }

  /** `forTheDay` changes that day's levels only. */
  close(date: MarketDate, value: Amount, forTheDay?: Effect): IndexClose {
    if (!this.staysAt(value) && this.divisor!.units !== 0n)
      this.level = divided(quotient(value, this.divisor!));
    this.value = value;
    const levels: Record<string, DecimalText> = {};
    const price = amountToFixed(this.level);
    this.plan.variants.forEach((variant, at) => {
      const multiple = affected(this.multiples[at]!, forTheDay?.(variant));
      levels[variant.id] =
        multiple === FIXED_ONE ? amountText(this.level) : fixedText(product(price, multiple));
    });
    return { date, divisor: this.divisorText, levels };
  }

  save(): SavedChain {
    return {
      level: amountText(this.level),
      divisor: this.divisorText,
      value: this.value && amountText(this.value),
      multiples: this.multiples.map(fixedText),
    };
  }

  private staysAt(value: Amount): boolean {
    return this.isAtZero || (this.value !== undefined && equals(this.value, value));
  }

  private setDivisor(divisor: Amount): void {
    this.divisor = divisor;
    this.divisorText = amountText(divisor);
  }

  private moveLevel(move: (level: Decimal) => Decimal): void {
    this.level = amountOf(move(asDecimal(this.level)).toString());
    this.value = undefined;
  }
}
