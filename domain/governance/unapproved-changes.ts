import { END, later, type MarketDate, NO_DATE } from '../calendar/market-date';
import type { Recorded } from '../event';
import { type MembershipChange, membershipChanged } from '../family/determinations';
import type { Family } from '../family/family';
import { effectOf, isByRule } from '../maintenance/planned-changes';
import { publicationsOn } from '../publication/published-levels';
import { backCalculationOn } from '../review/review-status';
import { rulebookNamed } from '../rulebooks/registry';
import { changesApproved } from './events/matters';
import { stands } from './effects/enactment';
import type { GovernanceContext } from './register';

/** The clause under which a family's changes between reviews need approval, if any does. */
export const approvalClause = ({ definition }: Family): string | undefined =>
  rulebookNamed(definition.rulebook).governance?.approvalBetweenReviews;

/**
 * The changes of members that the rules have made and nobody has approved, oldest first. An approval
 * is of a change and its day, so one that moves needs another.
 */
export function unapprovedChanges(
  context: Pick<GovernanceContext, 'record'>,
  family: Family,
  after: MarketDate = NO_DATE,
  through: MarketDate = END,
): Recorded<MembershipChange>[] {
  if (!approvalClause(family)) return [];
  const changes = family
    .table(membershipChanged)
    .between(later(after, family.baseDate), through)
    .filter(isByRule);
  if (changes.length === 0) return [];
  const { record } = context;
  const approved = new Set(
    record
      .eventsOf(changesApproved)
      .filter((each) => each.family === family.id && stands(context, each))
      .flatMap(({ data }) => data.changes)
      .map((position) =>
        effectOf(family, record.events[position - 1] as Recorded<MembershipChange>),
      ),
  );
  // The first release had no way to record an approval.
  const predatesApprovals = ({ date }: Recorded): boolean =>
    publicationsOn(family, date).some(({ data }) => data.rulesVersion === undefined);
  return changes
    .filter((each) => !backCalculationOn(family, each.date) && !predatesApprovals(each))
    .filter((each) => !approved.has(effectOf(family, each)));
}
