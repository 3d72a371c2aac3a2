import type { MarketDate } from '../calendar/market-date';
import type { Decimal } from '../decimal';
import type { Action } from '../market/corporate-action';
import type { countAfterBuyBack } from '../market/facts/buy-backs';
import type { Replacements } from './divisor/replacement';
import type { Weighing } from './divisor/weighting';
import type { Opening } from './market-state';
import type { SellingOut } from './tax/gains-account';

/**
 * The steps of the calculation that have been mended since a release. Each day is calculated by one
 * version of them, which `MarketState.arithmetic` gives. All versions work on the same saved state.
 */
export interface Arithmetic {
  /** The part of the net gain on selling everything that is taxed without the discount. */
  undiscountedGain(sale: SellingOut): Decimal;
  /** The day whose parameters govern the sales that an open makes at the close before it. */
  rulesDayOfSales(opening: Pick<Opening, 'after' | 'day'>): MarketDate;
  /** Weights the entrants of an equal-weight index that takes its members from another. */
  fillPlaces(weighing: Weighing, replacements: Replacements): void;
  /** Whether an action adjusts the previous close. */
  readonly applies: (action: Action) => boolean;
  /** A stated count that a buy-back must not be taken off again. */
  readonly countAfterBuyBack: typeof countAfterBuyBack;
  /** Whether a spin-off that joins on its ex-date opens at its stated price, though it has traded. */
  readonly joinsAtStatedPrice: boolean;
  /** A long-short portfolio's level, from its last and 1 + the day's return. */
  nextLevel(previous: Decimal, growth: Decimal): Decimal;
  /** Whether a long-short portfolio that has had no level gets its first. */
  hasBegun(day: { readonly heldAtOpen: boolean; readonly holdsAtClose: boolean }): boolean;
}

/** By version. */
export type EarlierMethods = Readonly<Partial<Record<number, Arithmetic>>>;

/** The arithmetic that calculates each day of one family. */
export type ArithmeticOn = (day: MarketDate) => Arithmetic;
