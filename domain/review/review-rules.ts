import type { RulebookContext } from '../calculation/rulebook-context';
import type { MarketDate, Month } from '../calendar/market-date';
import type { Family } from '../family/family';
import type { ReviewDates, ReviewResult } from './review';

export interface ReviewRules<Parameter extends string = never> {
  /** Nothing, for a month without a review. */
  dates(family: Family<Parameter>, period: Month): ReviewDates | undefined;
  run(context: RulebookContext<Parameter>, dates: ReviewDates): ReviewResult;
  /** The first day whose prices it reads, where it need not go back so far. Volumes are not meant. */
  pricesFrom?(family: Family<Parameter>, dates: ReviewDates): MarketDate | undefined;
}
