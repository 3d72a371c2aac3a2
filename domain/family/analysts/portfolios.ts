import type { Family } from '../family';
import type { IndexPlan } from '../plan';
import { FORMER_ANALYSTS, portfolioIndex, Roster } from './roster';

/** Stands for the composite where portfolios go by name. No analyst has an empty name. */
export const COMPOSITE = '';

const kept = new WeakMap<Family, { roster: Roster; plans: ReadonlyMap<string, IndexPlan> }>();

/** The plan has the composite, and then the former analysts. Each analyst adds an index to those. */
export function portfolios(family: Family): ReadonlyMap<string, IndexPlan> {
  const roster = Roster.of(family.record);
  if (kept.get(family)?.roster !== roster)
    kept.set(family, { roster, plans: plansOf(family, roster) });
  return kept.get(family)!.plans;
}

function plansOf(family: Family, { analysts }: Roster): Map<string, IndexPlan> {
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
    ...analysts.map((each) => [each, own(each)] as const),
    [FORMER_ANALYSTS, former],
  ]);
}
