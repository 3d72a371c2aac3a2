import { COMMANDS, commandNamed } from '../../ledger/commands/catalogue';
import { prepareBatch, prepareCommand } from '../../ledger/commands/prepare';
import { type ImportRequest, prepareImport } from '../../ledger/imports/import-files';
import type { Ledger } from '../../ledger/ledger';
import { rebuild } from '../../ledger/rebuild';
import { type Receipt, type Request, transact } from '../../ledger/transact';

export type Task =
  | { readonly kind: 'command'; readonly name: string; readonly body: unknown }
  | { readonly kind: 'batch'; readonly body: unknown }
  | { readonly kind: 'import'; readonly request: ImportRequest }
  | { readonly kind: 'rebuild' };

/** A write as plain data, so that it can be passed to another thread. */
export interface Order extends Pick<Request, 'actor' | 'idempotency' | 'dryRun'> {
  readonly task: Task;
}

export async function carryOut(ledger: Ledger, { task, ...request }: Order): Promise<Receipt> {
  const { actor } = request;
  switch (task.kind) {
    case 'command': {
      const work = prepareCommand(commandNamed(task.name), task.body, actor);
      return transact(ledger, { ...request, command: task.name }, work);
    }
    case 'batch':
      return transact(ledger, { ...request, command: 'record' }, prepareBatch(task.body, actor));
    case 'import':
      return transact(ledger, { ...request, command: 'import' }, await prepareImport(task.request));
    case 'rebuild':
      return { ...(await rebuild(ledger)), position: (await ledger.view()).book.head, events: 0 };
  }
}

export function isLong(task: Task): boolean {
  const isLongCommand = (name: unknown): boolean =>
    COMMANDS.some((command) => command.long && command.name === name);
  if (task.kind === 'command') return isLongCommand(task.name);
  if (task.kind !== 'batch') return true;
  return [task.body]
    .flat()
    .some((entry) => isLongCommand((entry as { command?: unknown })?.command));
}
