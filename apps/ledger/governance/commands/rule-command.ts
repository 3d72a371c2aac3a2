import { type Draft, isEvent, type Recorded, type Role } from '../../../../domain/event';
import type { GovernanceContext } from '../../../../domain/governance/register';
import { recordWithdrawn } from '../../../../domain/record/withdrawal';
import { governanceContext } from '../../../../projections/governance';
import { eventTypeOf } from '../../../../domain/catalogue/event-types';
import type { Transaction } from '../../../../projections/recording/transaction';
import type { Command } from '../../core/command';

export const SECRETARY: readonly Role[] = ['secretary'];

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

/** A command that is one rule and nothing more. */
export function ruleCommand<Body extends object>({
  rule,
  roles = SECRETARY,
  ...command
}: Omit<Command<Body>, 'run' | 'roles'> & {
  roles?: readonly Role[];
  rule: Rule<NoInfer<Body>>;
}): Command<Body> {
  return {
    ...command,
    roles,
    run(body, transaction) {
      const events = follow(transaction, rule, { ...body });
      return { summary: inWords(events), id: (events.at(-1)?.data as { id?: string }).id };
    },
  };
}
