import type { RulebookContext as AnyContext } from '../../calculation/rulebook-context';
import type { Family as AnyFamily } from '../../family/family';
import type { Parameters as AnyParameters } from '../../family/parameters';
import { exceptionsUnder } from '../../family/rules';
import type { MaintenanceRules as AnyRules } from '../../maintenance/maintenance-rules';
import type { MaintenanceRun as AnyRun } from '../../maintenance/maintenance-run';
import type { ReviewRules as AnyReviews } from '../../review/review-rules';
import { type Rule, RULES } from './clauses';
import type { Outlook } from './outlook';
import type { ParameterName } from './parameters';

// Through these, the compiler refuses a parameter or a rule that this rulebook does not declare.

export type Family = AnyFamily<ParameterName>;
export type Parameters = AnyParameters<ParameterName>;
export type RulebookContext = AnyContext<ParameterName>;
export type ReviewRules = AnyReviews<ParameterName>;
export type MaintenanceRun = AnyRun<ParameterName, Rule, Outlook>;
export type MaintenanceRules = AnyRules<ParameterName, Rule, Outlook>;

export const exceptionFor = exceptionsUnder<Rule>(RULES);
