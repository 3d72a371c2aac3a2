import { describeAsCounted } from '../../../domain/catalogue/describe';
import { eventTypeOf } from '../../../domain/catalogue/event-types';
import { type Draft, isEvent, type Recorded } from '../../../domain/event';
import type { GovernanceContext } from '../../../domain/governance/register';
import { SECURITY_CHANGES } from '../../../domain/maintenance/planned-changes';
import { recordWithdrawn } from '../../../domain/record/withdrawal';
import { governanceContext } from '../../governance';
import type { Transaction } from '../transaction';
import { dayInWords } from '../../../domain/calendar/date-words';
import { registerNames } from '../../../domain/governance/register-names';
import type { View } from '../../view';
import type { Names } from '../../../domain/names';

export type Rule<Given> = (context: GovernanceContext, given: Given) => Draft[];

/** Puts a request to a rule of governance, and records what the rule answers. */
export function follow<Given>(
  transaction: Transaction,
  rule: Rule<Given>,
  given: Given,
): Recorded[] {
  return rule(governanceContext(transaction), given).map((draft) => transaction.emit(draft));
}

const sentence = (words: string): string => words.replace(/\.?$/, '.');

/** Events as people read them, a line for each. */
export function inWords(view: Pick<View, 'book' | 'now'>, events: readonly Recorded[]): string {
  const context = governanceContext(view);
  return events
    .map((event) => eventTypeOf(event).describe(event.data, registerNames(context, event.date)))
    .map(sentence)
    .join('\n');
}

/** What a decision did. A withdrawal is told by what it takes away. */
export function effectInWords(
  context: GovernanceContext,
  effect: Recorded,
  own: Partial<Names> = {},
): string {
  const { record } = context;
  const words = (event: Recorded): string =>
    sentence(describeAsCounted(record, event, { ...registerNames(context, event.date), ...own }));
  return isEvent(effect, recordWithdrawn)
    ? `No longer applies: ${words(record.events[effect.data.position - 1]!)}`
    : words(effect);
}

/** The same, and for a change to a security, the day on which it counts or was to. */
export function datedEffectInWords(context: GovernanceContext, effect: Recorded): string {
  const change = isEvent(effect, recordWithdrawn) ? effect.data : effect;
  const hasDay = SECURITY_CHANGES.some(({ type }) => type === change.type);
  return `${hasDay ? `${dayInWords(effect.date)}: ` : ''}${effectInWords(context, effect)}`;
}
