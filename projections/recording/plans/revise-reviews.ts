import { addDays, END, type MarketDate } from '../../../domain/calendar/market-date';
import { draft, type Recorded } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import {
  type Change,
  effectOf,
  plannedChanges,
  pointOf,
  SECURITY_CHANGES,
} from '../../../domain/maintenance/planned-changes';
import { isRuling, revisionOf } from '../../../domain/maintenance/review-revision';
import { publishedThrough } from '../../../domain/publication/published-levels';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import {
  type ConcludedReview,
  proposalLapsed,
  reviewConcluded,
  type ReviewResult,
} from '../../../domain/review/review';
import { isDiscretionary } from '../../../domain/review/review-determinations';
import { RULES_VERSION } from '../../../domain/review/rules-version';
import { standingProposals } from '../../../domain/review/standing-proposals';
import { runAsApproved } from '../publication/conclude-review';
import type { Transaction } from '../transaction';
import { isProposalSettled, raiseProposals } from './record-plan';

/**
 * Runs an approved review again, on its own evidence, where a decision has since granted or ended an
 * exception or ruled on eligibility. Only the outcomes that this changes are recorded afresh.
 */
export function reviseReviews(
  transaction: Transaction,
  family: Family,
  decision: string,
  effects: readonly Recorded[],
): void {
  const fresh = effects.filter(isRuling);
  if (fresh.length === 0) return;
  for (const { data: first } of family
    .table(reviewConcluded)
    .between(publishedThrough(family), END)) {
    const { evidenceAt, dates } = first;
    const isSince = ({ position, date }: Recorded): boolean =>
      position > evidenceAt && date <= dates.effective;
    if (!fresh.some(isSince)) continue;
    const rulings = transaction.book.events
      .slice(evidenceAt)
      .filter((event) => event.family === family.id && isRuling(event) && isSince(event))
      .map(({ position }) => position);
    const revision = { decision, rulings };
    const { result } = runAsApproved(transaction, family, { ...first, revision });
    const { head } = transaction.book;
    reviseProposals(transaction, family, first, result);
    const second = { ...first, result, revision, rulesVersion: RULES_VERSION };
    const { added, dropped } = revisionOf(family, first, { ...second, decision });
    if (added.length + dropped.length === 0 && transaction.book.head === head) {
      transaction.plans.push(
        `The approved ${dates.period} review of ${family.id} has the same outcomes after ${decision}.`,
      );
      continue;
    }
    transaction.emit(family.draft(reviewConcluded, dates.effective, second));
    const effectsDropped = new Set(dropped.map((each) => effectOf(family, each)));
    for (const change of decidedOn(family, dates.effective)) {
      if (isDiscretionary(change.data.basis) || !effectsDropped.has(effectOf(family, change)))
        continue;
      transaction.emit(
        draft(recordWithdrawn, change, {
          position: change.position,
          type: change.type,
          replanned: true,
        }),
      );
    }
    const chosen = new Set(
      decidedOn(family, dates.effective)
        .filter(({ data }) => isDiscretionary(data.basis))
        .map(pointOf),
    );
    for (const change of added) if (!chosen.has(pointOf(change))) transaction.emit(change);
    transaction.warn(
      `${decision} revises the approved ${dates.period} review of ${family.id}. Its changes need a notice.`,
    );
  }
}

/** What decisions have determined for a day, also where a planned change lies over it. */
function decidedOn(family: Family, day: MarketDate): Recorded<Change>[] {
  const planned = new Set(plannedChanges(family, day).map(({ position }) => position));
  return SECURITY_CHANGES.flatMap((type) =>
    family.table(type).betweenWithout(addDays(day, -1), day, planned),
  );
}

/** What the review put to the committee separately follows it too. */
function reviseProposals(
  transaction: Transaction,
  family: Family,
  first: ConcludedReview,
  { proposals = [] }: ReviewResult,
): void {
  const standing = new Set(standingProposals(family).map(({ data }) => data.id));
  for (const { id } of first.result.proposals ?? []) {
    if (
      !standing.has(id) ||
      proposals.some((each) => each.id === id) ||
      isProposalSettled(transaction, family, id)
    )
      continue;
    transaction.emit(family.draft(proposalLapsed, transaction.today, { proposal: id }));
  }
  raiseProposals(
    transaction,
    family,
    transaction.today,
    proposals.filter(({ id }) => !standing.has(id)),
  );
}
