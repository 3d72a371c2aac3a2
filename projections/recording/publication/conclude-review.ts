import type { Month } from '../../../domain/calendar/market-date';
import type { Recorded } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import {
  type ConcludedReview,
  type Departure,
  type ReviewDates,
  reviewConcluded,
  type ReviewResult,
} from '../../../domain/review/review';
import { reviewDeterminations } from '../../../domain/review/review-determinations';
import { reviewDates } from '../../../domain/review/review-status';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import type { Transaction } from '../transaction';
import type { View } from '../../view';
import { recordMaintenance } from './maintenance';

/** Runs a family's review on what a view knows. It records nothing. */
export function runReview(
  view: View,
  family: Family,
  period: Month,
): { dates: ReviewDates; result: ReviewResult } {
  const { reviews } = rulebookNamed(family.definition.rulebook);
  const dates = reviewDates(family, reviews, period);
  return { dates, result: reviews!.run(view.contextFor(family), dates) };
}

/** Records a review's result and the determinations that carry it out, under a decision. */
export function concludeReview(
  transaction: Transaction,
  family: Family,
  approval: { period: Month; decision: string; departures: readonly Departure[] },
): Recorded<ConcludedReview> {
  const { period, decision, departures } = approval;
  const review = {
    evidenceAt: transaction.book.head,
    ...runReview(transaction, family, period),
    departures,
    decision,
  };
  const concluded = transaction.emit(family.draft(reviewConcluded, review.dates.effective, review));
  const determinations = reviewDeterminations(family, review);
  recordMaintenance(transaction, family, transaction.today, {
    determinations,
    proposals: review.result.proposals ?? [],
  });
  return concluded;
}
