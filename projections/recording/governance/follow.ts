import { type Draft, isEvent, type Recorded } from '../../../domain/event';
import type { GovernanceContext } from '../../../domain/governance/register';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { eventTypeOf } from '../../../domain/catalogue/event-types';
import { governanceContext } from '../../governance';
import type { Transaction } from '../transaction';

export type Rule<Given> = (context: GovernanceContext, given: Given) => Draft[];

/** Puts a request to a rule of governance, and records what the rule answers. */
export function follow<Given>(
  transaction: Transaction,
  rule: Rule<Given>,
  given: Given,
): Recorded[] {
  return rule(governanceContext(transaction), given).map((draft) => transaction.emit(draft));
}

export const inWords = (events: readonly Recorded[]): string =>
  events.map((event) => eventTypeOf(event).describe(event.data).replace(/\.?$/, '.')).join('\n');

/** What a decision did. A withdrawal is told by what it takes away. */
export function effectInWords(events: readonly Recorded[], effect: Recorded): string {
  return isEvent(effect, recordWithdrawn)
    ? `No longer applies: ${inWords([events[effect.data.position - 1]!])}`
    : inWords([effect]);
}
