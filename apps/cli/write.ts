import { type Command, InvalidArgumentError } from 'commander';
import { isMarketDate } from '../../domain/calendar/market-date';
import type { Receipt } from '../ledger/core/transact';
import type { Idempotency, WriteRequest } from '../ledger/writes/write-request';
import { withLedger } from './invocation';
import {
  type Format,
  formatOption,
  printAnswer,
  printLine,
  printNote,
  printRefusal,
  printWarning,
} from './print';
import { withDaysInWords } from '../../domain/calendar/date-words';

/** The exit status of a request that is kept for a second person. */
const WAITING = 3;

interface WriteOptions {
  readonly dryRun?: boolean;
  readonly preview?: boolean;
  readonly idempotencyKey?: string;
  readonly format: Format;
}

/** The options of every command that records. */
export function withWriteOptions(command: Command): Command {
  return command
    .option('--dry-run', 'show what it would do, and record nothing')
    .option('--preview', 'as --dry-run, with the change in members, weights and levels')
    .option('--idempotency-key <key>', 'a repeat records nothing, and other content is refused')
    .addOption(formatOption());
}

export function dateArgument(text: string): string {
  if (!isMarketDate(text)) throw new InvalidArgumentError('Give a date such as 2019-07-01.');
  return text;
}

/**
 * Runs a request on the terms that the command's flags give, and prints its receipt. `formerly`
 * holds the flags that release 1.0 parsed otherwise, in the form that it hashed with its keys.
 */
export async function submit(
  command: Command,
  request: WriteRequest,
  formerly: object = {},
): Promise<void> {
  const { dryRun, preview, idempotencyKey: key, format, ...flags } = command.opts<WriteOptions>();
  const isSubcommand = Boolean(command.parent?.parent);
  const commandLine: Idempotency['commandLine'] = {
    command: isSubcommand && request.kind === 'command' ? request.command : command.name(),
    body: [command.args, { ...flags, ...formerly }],
  };
  const idempotency = key === undefined ? undefined : { key, commandLine };
  if (key === '')
    printNote('warning: The idempotency key is empty, so every run with an empty key shares it.');
  const { write } = await import('../ledger/writes/write');
  const receipt = await withLedger(command, ({ ledger, actor, progress }) =>
    write(ledger, { ...request, idempotency, dryRun, preview }, actor, progress),
  );
  printReceipt(receipt, format);
  if (dryRun || preview) printNote(`${preview ? 'Preview' : 'Dry run'}: nothing was recorded.`);
  if (receipt.doneAlone && !dryRun && !preview)
    printNote(`Done alone. Under the second-person control this would have waited for approval.`);
  if (receipt.waiting) process.exitCode = WAITING;
  for (const hold of receipt.holds ?? []) {
    printRefusal(hold);
    process.exitCode = 1;
  }
}

function printReceipt(receipt: Receipt, format: Format): void {
  const { summary, warnings, secret, table, repeated } = receipt;
  if (repeated)
    printNote('Repeat: already recorded under this key, so this is the first receipt again.');
  for (const warning of warnings) printWarning(warning);
  // Standard output holds the one result: a secret, else the rows, else the summary.
  (secret || table ? printNote : printLine)(withDaysInWords(summary));
  if (secret) printLine(secret);
  else if (table) printAnswer(table, format);
}
