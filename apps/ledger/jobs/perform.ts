import type { Actor } from '../../../domain/event';
import type { Answer } from '../answer';
import { commandNamed } from '../commands/catalogue';
import { prepareCommand } from '../commands/prepare';
import { prepareImport } from '../imports/import-files';
import type { Source } from '../intake/source';
import type { Ledger } from '../ledger';
import type { Progress } from '../progress';
import { ask } from '../queries/ask';
import { QUERIES } from '../queries/catalogue';
import { type Receipt, transact } from '../transact';
import { type Failure, toFailure } from './job';
import type { CommandTask, ImportTask, QueryTask } from './task';

/** A task that is ready to run on this machine, with its files on the disk. */
export type Order = CommandTask | ImportTask<Source> | QueryTask;

/** Plain data, so that it can leave a thread and be kept. */
export interface Result {
  readonly receipt?: Omit<Receipt, 'holds'> & { readonly holds: readonly Failure[] };
  readonly answer?: Answer;
}

/** The handlers of every job that calculates. Each deployment runs these same ones. */
export async function perform(
  ledger: Ledger,
  order: Order,
  actor: Actor,
  progress: Progress,
): Promise<Result> {
  if (order.kind === 'query') {
    const { given, knownAt } = order;
    return ask(ledger, await QUERIES[order.query]!(), { actor, given, knownAt, progress });
  }
  const [command, work] =
    order.kind === 'command'
      ? [order.command, prepareCommand(commandNamed(order.command), order.body, actor)]
      : [
          'import',
          await prepareImport({ ...order, files: new Map(Object.entries(order.files)) }, progress),
        ];
  const { idempotency, dryRun } = order;
  const receipt = await transact(ledger, { command, actor, idempotency, dryRun, progress }, work);
  return { receipt: { ...receipt, holds: (receipt.holds ?? []).map(toFailure) } };
}
