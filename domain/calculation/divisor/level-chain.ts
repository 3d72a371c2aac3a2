import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, ONE } from '../../decimal';
import type { CarryForward } from '../../family/determinations';
import type { IndexPlan, VariantPlan } from '../../family/plan';
import type { IndexClose } from '../calculation';
import { type Fixed, FIXED_ONE, fixedText, product, textToFixed, toFixed } from './fixed-point';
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
  divisor: Decimal | undefined;
  level: Decimal;
  /** The market value at which the divisor gives `level`. */
  value: Decimal | undefined;
  private multiples: Fixed[];

  constructor(
    private readonly plan: IndexPlan,
    saved?: SavedChain,
  ) {
    const read = (text: DecimalText | undefined): Decimal | undefined =>
      text ? new Decimal(text) : undefined;
    this.level = new Decimal(saved?.level ?? plan.baseValue);
    this.divisor = read(saved?.divisor);
    this.value = read(saved?.value);
    this.multiples = plan.variants.map(({ baseValue = plan.baseValue }, at) =>
      saved
        ? textToFixed(saved.multiples[at]!)
        : toFixed(new Decimal(baseValue).div(plan.baseValue)),
    );
  }

  get isAtZero(): boolean {
    return this.level.isZero();
  }

  /** Begins from another system's divisor, at which the basket is worth `value`. */
  beginAt(value: Decimal, divisor: DecimalText): void {
    this.divisor = new Decimal(divisor);
    const level = (this.level = value.div(divisor));
    this.value = value;
    this.multiples = this.plan.variants.map(({ baseValue }) =>
      baseValue ? toFixed(new Decimal(baseValue).div(level)) : FIXED_ONE,
    );
  }

  /** Puts the last close on another scale. Follow with `continueAt`. */
  rebase(rebasing: Recorded<Rebasing>): void {
    if (!this.divisor) return;
    this.level = rebased(this.level, [rebasing]);
    if (rebasing.data.level) this.multiples = this.multiples.map(() => FIXED_ONE);
    this.value = undefined;
  }

  /** Sets the divisor so that a changed basket, worth `value`, leaves the level where it was. */
  continueAt(value: Decimal): void {
    if (this.value?.eq(value) || this.level.isZero()) return;
    this.divisor = value.div(this.level);
    this.value = value;
  }

  /** Goes on from the levels that stand in place of the corrected ones. Follow with `continueAt`. */
  carryForward({ levels }: CarryForward): void {
    const shift = (figure: Decimal, variant: string): Decimal => {
      const pair = levels[variant];
      return pair ? figure.times(pair.standing).div(pair.corrected) : figure;
    };
    this.grow(({ id }) => toFixed(shift(ONE, id).div(shift(ONE, 'price'))));
    this.level = shift(this.level, 'price');
    this.value = undefined;
  }

  /** Applies an effect for good. */
  grow(effect: Effect): void {
    this.multiples = this.plan.variants.map((variant, at) =>
      affected(this.multiples[at]!, effect(variant)),
    );
  }

  /** `forTheDay` changes that day's levels only. */
  close(date: MarketDate, value: Decimal, forTheDay?: Effect): IndexClose {
    const unchanged = this.value?.eq(value) || this.level.isZero() || this.divisor!.isZero();
    if (!unchanged) this.level = value.div(this.divisor!);
    this.value = value;
    const levels: Record<string, DecimalText> = {};
    const price = this.level.toString();
    let fixedPrice: Fixed | undefined;
    this.plan.variants.forEach((variant, at) => {
      const multiple = affected(this.multiples[at]!, forTheDay?.(variant));
      levels[variant.id] =
        multiple === FIXED_ONE
          ? price
          : fixedText(product((fixedPrice ??= textToFixed(price)), multiple));
    });
    return { date, divisor: this.divisor?.toString(), levels };
  }

  save(): SavedChain {
    return {
      level: this.level.toString(),
      divisor: this.divisor?.toString(),
      value: this.value?.toString(),
      multiples: this.multiples.map(fixedText),
    };
  }
}
