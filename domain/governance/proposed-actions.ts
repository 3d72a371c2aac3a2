import { type Action, type ActionKind, actionsOf } from '../constitution/actions';
import { type Draft, isDraft } from '../event';
import {
  eligibilityDecided,
  indexSharesSet,
  iwfSet,
  membershipChanged,
  parameterAmended,
  priceSet,
  weightFactorSet,
} from '../family/determinations';
import type { Family } from '../family/family';
import { standingProposals } from '../review/standing-proposals';

const ALWAYS: Readonly<Partial<Record<string, ActionKind>>> = {
  [parameterAmended.type]: 'amend-rules',
  [eligibilityDecided.type]: 'decide-eligibility',
};

/** Beside a change of members, these are only its terms. */
const ON_THEIR_OWN: Readonly<Partial<Record<string, ActionKind>>> = {
  [indexSharesSet.type]: 'set-shares',
  [iwfSet.type]: 'set-iwf',
  [weightFactorSet.type]: 'set-weight-factor',
  [priceSet.type]: 'set-price',
};

function actionsBehind(determinations: readonly Draft[]): ActionKind[] {
  const movesMembers = determinations.some((each) => isDraft(each, membershipChanged));
  return determinations.flatMap((each) =>
    isDraft(each, membershipChanged)
      ? each.data.change === 'add'
        ? 'include'
        : 'exclude'
      : (ALWAYS[each.type] ?? (movesMembers ? undefined : ON_THEIR_OWN[each.type]) ?? []),
  );
}

/**
 * The first power that some actions need and that is not held, in words. To settle a proposal is to
 * decide what it proposes, and so needs the power to do that directly.
 */
export function powerLacking(
  family: Family,
  actions: readonly Action[],
  powers: readonly ActionKind[],
): string | undefined {
  const beyond = actions.find(({ action }) => !powers.includes(action));
  if (beyond) return beyond.action;
  for (const { proposal: id } of actionsOf(actions, 'adopt-proposal', 'decline-proposal')) {
    const proposal = standingProposals(family).find(({ data }) => data.id === id)?.data;
    const lacking = actionsBehind(proposal?.determinations ?? []).find(
      (kind) => !powers.includes(kind),
    );
    if (lacking) return `settle ${id}, which would ${lacking}`;
  }
  return undefined;
}
