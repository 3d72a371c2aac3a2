import type { Role } from '../../../../domain/event';
import { type Rule, follow, inWords } from '../../../../projections/recording/governance/follow';
import type { Command } from '../../core/command';

export const SECRETARY: readonly Role[] = ['secretary'];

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
      return {
        summary: inWords(transaction, events),
        id: (events.at(-1)?.data as { id?: string }).id,
      };
    },
  };
}
