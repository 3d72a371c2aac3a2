import type { Calculation } from '../calculation/calculation';
import type { MarketDate } from '../calendar/market-date';
import type { Family } from '../family/family';
import type { FamilyOutlook } from '../review/outlook';
import type { MaintenanceRun } from './maintenance-run';

/** What a rulebook does between reviews. */
export interface MaintenanceRules<
  Parameter extends string = never,
  Rule extends string = never,
  Outlook extends FamilyOutlook<Family<Parameter>> = FamilyOutlook<Family<Parameter>>,
> {
  outlook(family: Family<Parameter>, close: Calculation): Outlook;
  /** Runs once, at the base close. Its determinations are dated on the base date. */
  open?(run: MaintenanceRun<Parameter, Rule, Outlook>): void;
  /** Its steps, in order. Each reads state, and sees what those before it have determined. */
  plan(run: MaintenanceRun<Parameter, Rule, Outlook>): void;
  /** For a day beyond those that it plans: what its steps would determine, as things stand. */
  foresee?(run: MaintenanceRun<Parameter, Rule, Outlook>, day: MarketDate): void;
  /** The invariants that the plan breaks on a day, in words. */
  breaches(run: MaintenanceRun<Parameter, Rule, Outlook>, day: MarketDate): string[];
}
