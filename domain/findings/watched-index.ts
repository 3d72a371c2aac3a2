import type { Calculation, IndexClose } from '../calculation/calculation';
import type { Family } from '../family/family';
import type { IndexPlan } from '../family/plan';
import type { SecurityId } from '../market/security';

/** One index on one day, in the terms by which a finding's effect is measured. */
export interface WatchedIndex {
  readonly plan: IndexPlan;
  readonly members: ReadonlyMap<SecurityId, unknown>;
  /** Its price level before the day's closes; on its first day, after them. */
  readonly level: number;
  /** The points that its price level moved. It is 0 for a portfolio, whose members alone are checked. */
  readonly move: number;
  /** The points that it gains for each dollar on a security's price. */
  pointsPerDollar(security: SecurityId): number;
}

/** A derived index has no members of its own, so whatever is wrong in it is wrong in one of these. */
export const indicesToWatch = (family: Family): readonly IndexPlan[] =>
  family.plan.method === 'divisor' ? family.statedIndices() : family.indices();

export function watchDivisorIndex(
  calculation: Calculation,
  plan: IndexPlan,
  { divisor: text }: IndexClose,
  openingLevel: number | undefined,
): WatchedIndex {
  const divisor = Number(text);
  const closing = calculation.priceLevel!(plan.id)?.toNumber() ?? 0;
  const level = openingLevel ?? closing;
  return {
    plan,
    members: calculation.members(plan.id),
    level,
    move: closing - level,
    pointsPerDollar: (security) =>
      Number(calculation.indexShares!(plan.id, security) ?? 0) / divisor,
  };
}

/** A position's part is taken as its share of the portfolio's gross value. */
export function watchPortfolio(
  calculation: Calculation,
  plan: IndexPlan,
  { levels }: IndexClose,
  priceOf: (security: SecurityId) => number,
): WatchedIndex {
  const level = Number(Object.values(levels)[0]);
  let points: Map<SecurityId, number> | undefined;
  const measure = (): Map<SecurityId, number> => {
    const held = calculation
      .constituents(plan.id)
      .map(({ security, text }) => ({ security, units: Number(text.indexShares) }));
    const gross = held.reduce(
      (sum, each) => sum + Math.abs(each.units) * priceOf(each.security),
      0,
    );
    return new Map(held.map(({ security, units }) => [security, (level * units) / gross]));
  };
  return {
    plan,
    members: calculation.members(plan.id),
    level,
    move: 0,
    pointsPerDollar: (security) => (points ??= measure()).get(security) || 0,
  };
}
