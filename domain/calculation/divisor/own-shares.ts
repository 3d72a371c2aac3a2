import { Decimal, type DecimalText } from '../../decimal';
import { indexSharesSet, iwfSet, weightFactorSet } from '../../family/determinations';
import type { Family } from '../../family/family';
import type { IndexPlan } from '../../family/plan';
import { indexSharesReported } from '../../family/stated-shares';
import { type Adjustment, unitsKeepingValue } from '../../market/corporate-action';
import type { Named, SecurityId } from '../../market/security';
import { adjustmentsAfter, type Opening } from '../market-state';

export type SavedOwnShares = ReadonlyMap<SecurityId, DecimalText>;

/**
 * The index shares that were stated for one index. An equal-weight index takes each into its basket
 * once. Any other holds to it until the security leaves, or the family determines a figure for it.
 */
export class OwnShares {
  readonly held: Map<SecurityId, DecimalText>;

  constructor(
    private readonly family: Family,
    private readonly plan: IndexPlan,
    saved?: SavedOwnShares,
  ) {
    this.held = new Map(saved);
  }

  /** Applies an open's actions and statements, and returns the securities that are newly stated. */
  open({ after, day, adjustments }: Opening): SecurityId[] {
    const { family, plan, held } = this;
    const statements = family.table(indexSharesReported);
    if (statements.revision === 0) return [];
    for (const adjustment of adjustments) {
      const { security } = adjustment.event.data;
      const shares = held.get(security);
      if (shares) held.set(security, this.carried(shares, [adjustment]));
    }
    for (const type of [indexSharesSet, iwfSet, weightFactorSet])
      for (const { data } of family.table<Named>(type).between(after, day))
        held.delete(data.security);
    const stated = statements.between(after, day).filter(({ data }) => data.index === plan.id);
    for (const { date, data } of stated) {
      const since = adjustmentsAfter(adjustments, data.security, date);
      held.set(data.security, this.carried(data.shares, since));
    }
    return stated.map(({ data }) => data.security);
  }

  save(): SavedOwnShares | undefined {
    return this.held.size > 0 ? new Map(this.held) : undefined;
  }

  private carried(shares: DecimalText, adjustments: readonly Adjustment[]): DecimalText {
    const carry = this.plan.weighting === 'equal' ? unitsKeepingValue : inProportion;
    return adjustments.reduce(carry, new Decimal(shares)).toString();
  }
}

const inProportion = (shares: Decimal, { shareRatio }: Adjustment): Decimal =>
  shareRatio
    ? shares.times(String(shareRatio.numerator)).div(String(shareRatio.denominator))
    : shares;
