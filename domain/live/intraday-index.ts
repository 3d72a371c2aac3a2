import type { IntradayTerms } from '../calculation/calculation';
import { Basket } from '../calculation/divisor/basket';
import type { Quotes } from '../calculation/quotes';
import { Decimal, roundHalfUp } from '../decimal';
import type { Moment } from '../calendar/moment';

/** One index during a day, when nothing changes but prices. */
export class IntradayIndex {
  readonly basket: Basket;
  readonly divisor: Decimal;
  private readonly variants: { id: string; income: Decimal; pointsPerDollar: Decimal }[];

  constructor(
    { basket, divisor, variants }: IntradayTerms,
    private readonly decimals: number,
  ) {
    this.basket = new Basket(basket);
    this.divisor = new Decimal(divisor);
    this.variants = variants.map(({ id, income, multiple }) => ({
      id,
      income: new Decimal(income),
      pointsPerDollar: new Decimal(multiple).div(divisor),
    }));
  }

  markAt(quotes: Quotes, time: Moment | undefined): Mark {
    return new Mark(this, this.basket.value(quotes), time);
  }

  levelsAt(value: Decimal): Record<string, string> {
    const levels: Record<string, string> = {};
    for (const { id, income, pointsPerDollar } of this.variants) {
      const worth = value.isZero() ? value : value.plus(income);
      levels[id] = roundHalfUp(worth.times(pointsPerDollar), this.decimals);
    }
    return levels;
  }
}

/** An index's market value at one moment. Most are never displayed, so levels are made on demand. */
export class Mark {
  private rounded: Record<string, string> | undefined;

  constructor(
    readonly index: IntradayIndex,
    readonly value: Decimal,
    /** The time of the last tick of a member. */
    readonly time: Moment | undefined,
  ) {}

  /** The price level, unrounded. */
  get level(): Decimal {
    return this.value.div(this.index.divisor);
  }

  /** By variant, rounded as they would be published. */
  get levels(): Readonly<Record<string, string>> {
    return (this.rounded ??= this.index.levelsAt(this.value));
  }
}
