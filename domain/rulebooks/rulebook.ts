import type { Constitution, Tier } from '../constitution/constitution';
import type { Family } from '../family/family';
import type { ParameterOrder } from '../family/parameter-order';
import type { ParameterTable } from '../family/parameters';
import type { Definition, FamilyPlan, IndexPlan } from '../family/plan';
import type { Rules } from '../family/rules';
import type { MaintenanceRules } from '../maintenance/maintenance-rules';
import type { FactKind } from '../market/facts/fact-kind';
import type { Readership } from '../market/readership';
import type { Entry, FloatShortfall } from '../review/float-screen';
import type { ReviewRules } from '../review/review-rules';

/** A plan as a rulebook gives it. Base values and parameters are then added from the definition. */
export interface Outline extends Omit<FamilyPlan, 'indices' | 'parameters' | 'methodVersion'> {
  readonly indices: readonly Omit<IndexPlan, 'baseValue'>[];
}

/** What a methodology says of those who decide. An index is named by what follows the family's id. */
export interface Governance {
  /** What each body starts from, where that is not the general constitution. */
  readonly constitutions: Readonly<Partial<Record<Tier, Constitution>>>;
  /** A security's portions in these sum to 1, or it is in none of them. */
  readonly shared?: readonly string[];
  /** The clause, if the changes of members that its rules make between reviews need approval. */
  readonly approvalBetweenReviews?: string;
}

/** A methodology. It reads facts and proposes determinations; it never calculates a level. */
export interface Rulebook<Parameter extends string = never, Rule extends string = never> {
  readonly id: string;
  readonly title: string;
  readonly parameters: ParameterTable<Parameter> & ParameterTable;
  readonly parameterOrders?: readonly ParameterOrder[];
  readonly rules: Rules<Rule> & Rules;
  readonly governance?: Governance;
  /** A member's fact of a selective kind that is not listed here is named as unused. */
  readonly reads: Readership;
  /** Kinds of file that only this rulebook reads. */
  readonly factKinds?: readonly FactKind[];
  /** Whether a definition may ask for more sector indices. */
  readonly takesSectors?: boolean;
  outline(definition: Definition): Outline;
  floatShortfall?(this: void, family: Family<Parameter>, entry: Entry): FloatShortfall | undefined;
  readonly reviews?: ReviewRules<Parameter>;
  readonly maintenance?: MaintenanceRules<Parameter, Rule>;
}
