import type { RulebookContext } from '../calculation/rulebook-context';
import type { Month } from '../calendar/market-date';
import type { Family } from '../family/family';
import type { ReviewDates, ReviewResult } from './review';

export interface ReviewRules {
  /** Nothing, for a month without a review. */
  dates(family: Family, period: Month): ReviewDates | undefined;
  run(context: RulebookContext, dates: ReviewDates): ReviewResult;
}
