import type { Calculation } from '../calculation/calculation';
import type { MarketDate } from '../calendar/market-date';
import type { Draft } from '../event';
import type { ParameterTable } from '../family/parameters';
import type { Definition, FamilyPlan, IndexPlan } from '../family/plan';
import type { RulebookContext } from '../calculation/rulebook-context';
import type { Constitution, Tier } from '../constitution/constitution';
import type { FactKind } from '../market/facts/fact-kind';
import type { Readership } from '../market/readership';
import type { Proposal } from '../review/review';
import type { ReviewRules } from '../review/review-rules';

/** What the rules call for before one day is calculated. */
export interface Maintenance {
  /** Dated on that day or later. One that is already recorded is not recorded again. */
  readonly determinations: readonly Draft[];
  readonly proposals?: readonly Proposal[];
  readonly warnings?: readonly string[];
}

/** A plan as a rulebook gives it. Base values and parameters are then added from the definition. */
export interface Outline extends Omit<FamilyPlan, 'indices' | 'parameters' | 'methodVersion'> {
  readonly indices: readonly Omit<IndexPlan, 'baseValue'>[];
}

/** What a methodology says of those who decide. An index is named by what follows the family's id. */
export interface Governance {
  /** What each body starts from, where that is not the general constitution. */
  readonly constitutions: Readonly<Partial<Record<Tier, Constitution>>>;
  /** Chains in which each index lies within those after it. No decision may break one. */
  readonly nested?: readonly (readonly string[])[];
  /** A security's portions in these sum to 1, or it is in none of them. */
  readonly shared?: readonly string[];
}

/** A methodology. It reads facts and proposes determinations; it never calculates a level. */
export interface Rulebook<Parameter extends string = never, Rule extends string = never> {
  readonly id: string;
  readonly title: string;
  readonly parameters: ParameterTable<Parameter> & ParameterTable;
  /** The rules that an exception can set aside, by clause, each in a few words. */
  readonly rules: Readonly<Record<Rule, string> & Record<string, string>>;
  readonly governance?: Governance;
  /** A member's fact of a selective kind that is not listed here is named as unused. */
  readonly reads: Readership;
  /** Kinds of file that only this rulebook reads. */
  readonly factKinds?: readonly FactKind[];
  /** Whether a definition may ask for more sector indices. */
  readonly takesSectors?: boolean;
  outline(definition: Definition): Outline;
  readonly reviews?: ReviewRules<Parameter, Rule>;
  /** Runs once, before the base date is published. Its determinations may be dated on the base date. */
  begin?(context: RulebookContext<Parameter, Rule>, base: Calculation): Maintenance;
  /**
   * Runs before each later day is published. `previous` is at the close before, and must not be
   * advanced. The day's own facts are in the record. It runs daily, so it should read only what is new.
   */
  maintain?(
    context: RulebookContext<Parameter, Rule>,
    day: MarketDate,
    previous: Calculation,
  ): Maintenance;
}
