import { describeAsCounted } from '../../../domain/catalogue/describe';
import { eventTypeOf } from '../../../domain/catalogue/event-types';
import { type Draft, isEvent, type Recorded } from '../../../domain/event';
import type { FamilyRecord } from '../../../domain/family/family-record';
import type { GovernanceContext } from '../../../domain/governance/register';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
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
export function effectInWords(record: FamilyRecord, effect: Recorded): string {
  const words = (event: Recorded): string => describeAsCounted(record, event).replace(/\.?$/, '.');
  return isEvent(effect, recordWithdrawn)
    ? `No longer applies: ${words(record.events[effect.data.position - 1]!)}`
    : words(effect);
}
