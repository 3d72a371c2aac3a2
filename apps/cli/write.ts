import { type Command, InvalidArgumentError, Option } from 'commander';
import { isMarketDate } from '../../domain/calendar/market-date';
import { type Correction, CORRECTION_REASONS, type CorrectionReason } from '../../domain/event';
import { transact, type Work } from '../ledger/core/transact';
import { type Invocation, withLedger } from './invocation';
import {
  type Format,
  formatOption,
  printAnswer,
  printLine,
  printNote,
  printRefusal,
} from './print';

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
    .option('--idempotency-key <key>', 'a repeat with the same key records nothing')
    .addOption(formatOption());
}

export function withCorrectionOptions(command: Command): Command {
  return command
    .addOption(
      new Option(
        '--correct <reason>',
        'supersede recorded facts, or add one to a published day',
      ).choices(CORRECTION_REASONS),
    )
    .option('--note <text>', 'with --correct: what was wrong');
}

export const encodingOption = (): Option =>
  new Option('--encoding <name>', 'the text encoding, where the file does not show it');

export function correctionOf(command: Command): Correction | undefined {
  const { correct: reason, note } = command.opts<{ correct?: CorrectionReason; note?: string }>();
  if (reason === undefined && note === undefined) return undefined;
  if (reason === undefined || !note?.trim())
    return command.error('error: --correct REASON and --note TEXT go together');
  return { reason, note: note.trim() };
}

export function dateArgument(text: string): string {
  if (!isMarketDate(text)) throw new InvalidArgumentError('Give a date such as 2019-07-01.');
  return text;
}

/** Runs a command that records, and prints its receipt. */
export async function write(
  command: Command,
  prepare: (invocation: Invocation) => Work | Promise<Work>,
  name: string = command.name(),
): Promise<void> {
  const { dryRun, preview, idempotencyKey: key, format, ...others } = command.opts<WriteOptions>();
  const receipt = await withLedger(command, async (invocation) => {
    const { ledger, actor, progress } = invocation;
    const idempotency = key === undefined ? undefined : { key, body: [command.args, others] };
    const run = preview ? (await import('../ledger/publication/preview')).preview : transact;
    return run(
      ledger,
      { command: name, actor, idempotency, dryRun, progress },
      await prepare(invocation),
    );
  });

  for (const warning of receipt.warnings) printNote(`warning: ${warning}`);
  // Standard output holds the one result: a secret, else the rows, else the summary.
  (receipt.secret || receipt.table ? printNote : printLine)(receipt.summary);
  if (receipt.secret) printLine(receipt.secret);
  else if (receipt.table) printAnswer(receipt.table, format);
  if (dryRun || preview) printNote(`${preview ? 'Preview' : 'Dry run'}: nothing was recorded.`);
  for (const hold of receipt.holds ?? []) {
    printRefusal(hold);
    process.exitCode = 1;
  }
}
