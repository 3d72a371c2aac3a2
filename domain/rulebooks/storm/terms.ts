import type { RulebookContext as AnyContext } from '../../calculation/rulebook-context';
import type { Family as AnyFamily } from '../../family/family';
import type { Parameters as AnyParameters } from '../../family/parameters';
import type { ParameterName } from './parameters';
import type { Rule } from './clauses';

// Through these, the compiler refuses a parameter or a rule that this rulebook does not declare.

export type Family = AnyFamily<ParameterName, Rule>;
export type Parameters = AnyParameters<ParameterName>;
export type RulebookContext = AnyContext<ParameterName, Rule>;
