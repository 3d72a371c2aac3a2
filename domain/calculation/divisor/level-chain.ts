import type { MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, ONE } from '../../decimal';
import type { CarryForward } from '../../family/determinations';
import type { IndexPlan, VariantPlan } from '../../family/plan';
import type { IndexClose } from '../calculation';

export interface SavedChain {
  readonly level: DecimalText;
  readonly divisor: DecimalText | undefined;
  readonly value: DecimalText | undefined;
  readonly multiples: readonly DecimalText[];
}

/** A factor for each variant that something affects. */
export type Effect = (variant: VariantPlan) => Decimal | undefined;

/**
 * One index's levels from close to close. The price level is market value ÷ divisor. Each variant is
 * a multiple of it, which changes only on a day with income or tax: growing by (level + points) ÷
 * previous level is the same as multiplying the multiple by 1 + income ÷ market value.
 */
export class LevelChain {
  divisor: Decimal | undefined;
  private level: Decimal;
  /** The market value at which the divisor gives `level`. */
  value: Decimal | undefined;
  private multiples: Decimal[];

  constructor(
    private readonly plan: IndexPlan,
    saved?: SavedChain,
  ) {
    const read = (text: DecimalText | undefined): Decimal | undefined =>
      text ? new Decimal(text) : undefined;
    this.level = new Decimal(saved?.level ?? plan.baseValue);
    this.divisor = read(saved?.divisor);
    this.value = read(saved?.value);
    this.multiples = plan.variants.map(
      ({ baseValue = plan.baseValue }, at) =>
        read(saved?.multiples[at]) ?? new Decimal(baseValue).div(plan.baseValue),
    );
  }

  /** Sets the divisor so that a changed basket, worth `value`, leaves the level where it was. */
  continueAt(value: Decimal): void {
    if (this.value?.eq(value) || this.level.isZero()) return;
    this.divisor = value.div(this.level);
    this.value = value;
  }

  /** Goes on from the levels that stand in place of the corrected ones. Follow with `continueAt`. */
  carryForward({ levels }: CarryForward): void {
    const shift = (figure: Decimal, variant: VariantPlan | undefined): Decimal => {
      const pair = variant && levels[variant.id];
      return pair ? figure.times(pair.standing).div(pair.corrected) : figure;
    };
    const price = this.plan.variants.find(({ id }) => id === 'price');
    this.multiples = this.plan.variants.map((variant, at) =>
      variant === price
        ? this.multiples[at]!
        : shift(this.multiples[at]!, variant).div(shift(ONE, price)),
    );
    this.level = shift(this.level, price);
    this.value = undefined;
  }

  /** Applies an effect for good. */
  grow(effect: Effect): void {
    this.multiples = this.plan.variants.map(
      (variant, at) => effect(variant)?.times(this.multiples[at]!) ?? this.multiples[at]!,
    );
  }

  /** `forTheDay` changes that day's levels only. */
  close(date: MarketDate, value: Decimal, forTheDay?: Effect): IndexClose {
    const unchanged = this.value?.eq(value) || this.level.isZero() || this.divisor!.isZero();
    if (!unchanged) this.level = value.div(this.divisor!);
    this.value = value;
    const levels: Record<string, DecimalText> = {};
    this.plan.variants.forEach((variant, at) => {
      const level = this.level.times(this.multiples[at]!);
      levels[variant.id] = (forTheDay?.(variant)?.times(level) ?? level).toString();
    });
    return { date, divisor: this.divisor?.toString(), levels };
  }

  save(): SavedChain {
    return {
      level: this.level.toString(),
      divisor: this.divisor?.toString(),
      value: this.value?.toString(),
      multiples: this.multiples.map(String),
    };
  }
}
