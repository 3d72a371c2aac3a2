import type { MarketDate } from '../calendar/market-date';
import type { Family } from '../family/family';
import type { Calculation, IndexClose } from './calculation';
import type { MarketDay } from './market-history';

/** What a rulebook may read. Facts and parameters come through `family` and `family.record`. */
export interface RulebookContext<Parameter extends string = never> {
  readonly family: Family<Parameter>;
  /** A skeleton of the caller's own (see `Method`), at the last close on or before a date. */
  calculationAt(date: MarketDate): Calculation;
  /** Both ends are included. */
  levels(index: string, from: MarketDate, through: MarketDate): readonly IndexClose[];
  /** The whole market on every trading day of a range. */
  history(from: MarketDate, through: MarketDate): Iterable<MarketDay>;
}
