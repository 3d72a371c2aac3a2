import type { MarketDate } from '../../../domain/calendar/market-date';
import { type Draft, draft, isEvent, type Recorded } from '../../../domain/event';
import { membershipChanged } from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import type { RunSetting } from '../../../domain/maintenance/maintenance-run';
import { planAgain, type PlanDifference } from '../../../domain/maintenance/plan';
import { type Change, effectOf } from '../../../domain/maintenance/planned-changes';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { invariant } from '../../../domain/refusal';
import { changeProposed, type Proposal, proposalLapsed } from '../../../domain/review/review';
import { isDiscretionary } from '../../../domain/review/review-determinations';
import { backCalculationOn } from '../../../domain/review/review-status';
import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { disposals } from '../../governance';
import type { View } from '../../view';
import type { Transaction } from '../transaction';

/** What one run of the rules changed in the record. */
export interface Replanning {
  readonly added: readonly Recorded<Change>[];
  readonly withdrawn: readonly Recorded<Change>[];
  readonly lapsed: readonly Proposal[];
  readonly raised: readonly Proposal[];
  /** All that the rules now plan. */
  readonly planned: readonly Draft<Change>[];
  /** What they are likely to add to a decision's changes of members, once those are within their notice. */
  readonly foreseen: readonly Draft<Change>[];
}

type When = Pick<
  RunSetting,
  'day' | 'previous' | 'isPublishing' | 'afresh' | 'inHindsight' | 'foresee'
>;

/** Runs a family's rules on what a view knows. Nothing, for a rulebook that has none between reviews. */
export function planOn(view: View, family: Family, when: When): PlanDifference | undefined {
  const { rules, maintenance } = rulebookNamed(family.definition.rulebook);
  if (!maintenance) return undefined;
  const isSettled = (proposal: string): boolean => isProposalSettled(view, family, proposal);
  return planAgain({ rules, maintenance }, view.contextFor(family), { ...when, isSettled });
}

export const isProposalSettled = ({ book }: View, { id }: Family, proposal: string): boolean =>
  book.project(disposals).has(`${id} ${proposal}`);

/** The events that bring the recorded plan into line, if they are the next in the log. */
export function draftsOf(
  family: Family,
  day: MarketDate,
  { added, withdrawn, lapsed, proposals }: PlanDifference,
): Draft[] {
  const next = family.record.events.length + 1;
  const withdrawals = withdrawn.map((change) => {
    const { position, type } = change;
    const at = added.findIndex((each) => effectOf(family, each) === effectOf(family, change));
    const successor = at < 0 ? undefined : next + at;
    return draft(recordWithdrawn, change, { position, type, replanned: true, successor });
  });
  return [
    ...added,
    ...withdrawals,
    ...lapsed.map(({ id }) => family.draft(proposalLapsed, day, { proposal: id })),
    ...proposals.map((proposal) => family.draft(changeProposed, day, proposal)),
  ];
}

/** Works a family's plan out again, and records how it differs from the one on record. */
export function recordPlan(
  transaction: Transaction,
  family: Family,
  when: When,
): Replanning | undefined {
  const foresee = when.isPublishing ? [] : daysDecided(transaction, family);
  const difference = planOn(transaction, family, { ...when, foresee });
  if (!difference) return undefined;
  const { day, isPublishing } = when;
  invariant(
    difference.added.every(({ date }) => date >= day),
    'rules do not reach back',
  );

  const recorded = draftsOf(family, day, difference).map((each) => transaction.emit(each));
  const withdrawals = recorded.filter((each) => isEvent(each, recordWithdrawn));
  const continued = new Set(
    withdrawals.flatMap(({ data }) => (data.successor ? [data.position, data.successor] : [])),
  );
  const isNews = ({ position }: Recorded): boolean => !continued.has(position);
  warnOfProposals(transaction, family, difference.proposals);
  for (const warning of [...difference.breaches, ...(isPublishing ? difference.warnings : [])])
    transaction.warn(`${family.id}: ${warning}`);
  return {
    added: (recorded.slice(0, difference.added.length) as Recorded<Change>[]).filter(isNews),
    withdrawn: difference.withdrawn.filter(isNews),
    lapsed: difference.lapsed,
    raised: difference.proposals,
    planned: difference.outlook.drafts as Draft<Change>[],
    foreseen: difference.foreseen,
  };
}

/** The days for which a command's decisions have changed a family's members. */
function daysDecided({ book, start }: Transaction, { id }: Family): MarketDate[] {
  const decided = book
    .eventsOf(membershipChanged)
    .filter(({ position, family }) => position > start && family === id)
    .filter(({ data }) => isDiscretionary(data.basis));
  return [...new Set(decided.map(({ date }) => date))].sort();
}

export function raiseProposals(
  transaction: Transaction,
  family: Family,
  day: MarketDate,
  proposals: readonly Proposal[],
): void {
  for (const proposal of proposals) transaction.emit(family.draft(changeProposed, day, proposal));
  warnOfProposals(transaction, family, proposals);
}

function warnOfProposals(
  transaction: Transaction,
  family: Family,
  proposals: readonly Proposal[],
): void {
  for (const proposal of proposals) {
    if (backCalculationOn(family, proposal.due)) continue;
    transaction.warn(`${family.id}: for the committee: ${proposal.summary} (${proposal.clause}).`);
  }
}
