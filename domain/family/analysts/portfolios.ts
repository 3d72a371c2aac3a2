import type { Family } from '../family';
import type { IndexPlan } from '../plan';
import { FORMER_ANALYSTS, portfolioIndex, Roster } from './roster';

/** Stands for the composite where portfolios go by name. No analyst has an empty name. */
export const COMPOSITE = '';

/** The plan has the composite, and then the former analysts. Each analyst adds an index to those. */
export function portfolios(family: Family): Map<string, IndexPlan> {
  const [composite, former] = family.plan.indices as [IndexPlan, IndexPlan];
  const own = (analyst: string): IndexPlan => ({
    id: portfolioIndex(family.id, analyst),
    name: analyst,
    weighting: composite.weighting,
    baseValue: family.definition.base.value!,
    variants: composite.variants.map(({ id, income }) => ({ id, income })),
  });
  return new Map([
    [COMPOSITE, composite],
    ...Roster.of(family.record).analysts.map((each) => [each, own(each)] as const),
    [FORMER_ANALYSTS, former],
  ]);
}
