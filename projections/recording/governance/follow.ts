import { describeAsCounted } from '../../../domain/catalogue/describe';
import { eventTypeOf } from '../../../domain/catalogue/event-types';
import { type Draft, isEvent, type Recorded } from '../../../domain/event';
import type { FamilyRecord } from '../../../domain/family/family-record';
import type { GovernanceContext } from '../../../domain/governance/register';
import { SECURITY_CHANGES } from '../../../domain/maintenance/planned-changes';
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

/** The same, and for a change to a security, the day on which it counts or was to. */
export function datedEffectInWords(record: FamilyRecord, effect: Recorded): string {
  const change = isEvent(effect, recordWithdrawn) ? effect.data : effect;
  const hasDay = SECURITY_CHANGES.some(({ type }) => type === change.type);
  return `${hasDay ? `${effect.date}: ` : ''}${effectInWords(record, effect)}`;
}
