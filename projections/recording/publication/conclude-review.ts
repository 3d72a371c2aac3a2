import type { Month } from '../../../domain/calendar/market-date';
import type { Recorded } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import {
  changeProposed,
  type ConcludedReview,
  type Departure,
  reviewConcluded,
  type ReviewDates,
  type ReviewResult,
} from '../../../domain/review/review';
import { reviewDeterminations } from '../../../domain/review/review-determinations';
import { reviewDates } from '../../../domain/review/review-status';
import { RULES_VERSION } from '../../../domain/review/rules-version';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { viewWith } from '../../hindsight/corrected-past';
import type { View } from '../../view';
import { raiseProposals } from '../plans/record-plan';
import type { Transaction } from '../transaction';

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

/** Runs an approved review again on its evidence, with the rulings of any revision and some more events. */
export function runAsApproved(
  view: View,
  { id }: Family,
  { evidenceAt, revision, dates }: ConcludedReview,
  more: readonly Recorded[] = [],
): { dates: ReviewDates; result: ReviewResult } {
  const later = [...(revision?.rulings ?? []), ...more.map(({ position }) => position)];
  const then =
    later.length > 0
      ? viewWith(view, id, evidenceAt, new Set(later))
      : evidenceAt === view.book.head
        ? view
        : view.asOf(evidenceAt);
  return runReview(then, then.book.family(id), dates.period);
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
    rulesVersion: RULES_VERSION,
  };
  const concluded = transaction.emit(family.draft(reviewConcluded, review.dates.effective, review));
  for (const determination of reviewDeterminations(family, review)) transaction.emit(determination);
  const raised = new Set(
    family
      .table(changeProposed)
      .all()
      .map(({ data }) => data.id),
  );
  const proposals = (review.result.proposals ?? []).filter(({ id }) => !raised.has(id));
  raiseProposals(transaction, family, transaction.today, proposals);
  return concluded;
}
