import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { requireRole } from '../../../projections/access/require-role';
import type { Work } from '../core/transact';
import type { Outcome } from '../../../projections/recording/transaction';
import { commandNamed } from './commands';
import type { Command } from '../core/command';
import { validateBody } from '../core/validate';

const MAX_BATCH = 10_000;

/** Checks who is asking, and only then what they ask. */
export function prepareCommand(command: Command, raw: unknown, actor: Actor): Work {
  requireRole(actor, command.roles, command.name);
  const body = validateBody(command.body, raw, `The ${command.name} command`);
  return (transaction) => {
    transaction.command = command.name;
    return command.run(body, transaction);
  };
}

/** One command or a list, each a body with `command: <name>`. They land together or not at all. */
export function prepareBatch(document: unknown, actor: Actor): Work {
  const entries = [document].flat();
  if (entries.length === 0 || entries.length > MAX_BATCH) {
    throw new Refusal(
      'invalid-command',
      `A batch holds 1 to ${MAX_BATCH} commands, not ${entries.length}.`,
    );
  }
  const placed = (at: number, error: unknown): unknown =>
    error instanceof Refusal && entries.length > 1
      ? new Refusal(
          error.code,
          `Command ${at + 1} of ${entries.length}: ${error.message}`,
          error.details,
        )
      : error;

  const steps = entries.map((entry, at) => {
    try {
      const { command, ...body } =
        typeof entry === 'object' ? { command: undefined, ...entry } : { command: undefined };
      return prepareCommand(commandNamed(command), body, actor);
    } catch (error) {
      throw placed(at, error);
    }
  });

  return async (transaction) => {
    const outcomes: Outcome[] = [];
    for (const [at, step] of steps.entries()) {
      try {
        const outcome = await step(transaction);
        // A batch is all or nothing, so work left undone refuses the whole of it.
        if (outcome.holds?.[0]) throw outcome.holds[0];
        outcomes.push(outcome);
      } catch (error) {
        throw placed(at, error);
      }
    }
    const secret = outcomes.flatMap((each) => each.secret ?? []).join('\n') || undefined;
    return {
      ...outcomes.at(-1)!,
      secret,
      summary: outcomes.map(({ summary }) => summary).join('\n'),
    };
  };
}
