import { weightFactorSet } from '../../family/determinations';
import type { SecurityId } from '../../market/security';
import { percent } from '../../review/figures';
import type { Proposal, ReviewDates } from '../../review/review';
import type { Outlook } from './outlook';
import type { Rebalance } from './rebalance';
import type { Screens } from './screens';
import { exceptionFor } from './terms';

/**
 * A member that trades too lightly to enter its index, but enough to stay, is put to the committee
 * for a half weighting. So is the end of one, once its liquidity is back.
 */
export function halfWeightings(
  outlook: Outlook,
  screens: Screens,
  rebalances: readonly Rebalance[],
  { period, announcement, effective }: ReviewDates,
): Map<SecurityId, Proposal> {
  const { family } = outlook;
  const half = screens.parameters.text('half-weighting-factor');
  const proposals = new Map<SecurityId, Proposal>();
  for (const { security, code, relativeLiquidity } of screens.survey.candidates) {
    const innermost = rebalances.find(({ members }) => members.has(security));
    if (!innermost?.reviewed || !relativeLiquidity) continue;
    const floor = screens.liquidityToEnter(innermost.size);
    const isLight = relativeLiquidity.lt(floor);
    if (outlook.factor(security, effective) !== (isLight ? '1' : half)) continue;
    if (exceptionFor(family, 'half-weighting', { security, index: innermost.index }, effective))
      continue;

    const clause = 'half-weighting';
    const reason = `relative liquidity of ${percent(relativeLiquidity)} is ${isLight ? 'under' : 'back at or above'} ${percent(floor)}`;
    const basis = { clause, reason, review: period };
    proposals.set(security, {
      id: `half-weighting-${period}-${security}`,
      summary: `${isLight ? 'A half weighting' : 'A return to full weight'} for ${code}, as its ${reason}`,
      clause,
      due: announcement,
      determinations: [
        family.draft(weightFactorSet, effective, {
          security,
          code,
          factor: isLight ? half : '1',
          basis,
        }),
      ],
    });
  }
  return proposals;
}
