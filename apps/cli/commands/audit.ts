import { existsSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { diskFile } from '../../ledger/intake/files/disk';
import { wholeOf } from '../../ledger/intake/files/saved-file';
import { MAX_NOTE_BYTES } from '../../ledger/store/proof/checkpoint';
import { DEFAULT_LIMITS, verifyWithin } from '../../ledger/audit/verify/supervise';
import { type Verdict, verdictInWords } from '../../ledger/audit/verify/verdict';
import type { Subject } from '../../ledger/audit/verify/verify-here';
import { plural } from '../../../domain/wording';
import type { Declaration } from '../catalogue';
import { knownAtOption, settingsOf, withExample, withLedger } from '../invocation';
import {
  type Format,
  formatOption,
  printAnswer,
  printLine,
  printNote,
  printWarning,
} from '../print';
import { terminalProgress } from '../progress-bar';
import { submit, withWriteOptions } from '../write';

interface VerifyOptions {
  readonly key?: string[];
  readonly since?: string;
  readonly seconds: number;
  readonly memory: number;
}

export const exportPack: Declaration = (command) =>
  withExample(command, 'export ./pack')
    .description('Write an audit pack: the events, their attachments and a signed checkpoint')
    .argument('<dir>', 'a new folder, or one with an earlier pack of this ledger')
    .addOption(knownAtOption('end the pack there'))
    .action(async (folder: string, { knownAt }: { knownAt?: string }) => {
      const packs = await import('../../ledger/audit/pack/export-pack');
      const { size, root } = await withLedger(command, async ({ ledger, actor, progress }) => {
        const { recordExport } = await import('../../ledger/core/need-to-know');
        await recordExport(ledger, { actor, onUnrecorded: printWarning }, knownAt);
        return packs.exportPack(ledger, folder, knownAt, progress, printWarning);
      });
      printLine(`Exported ${plural(size, 'event')} to ${folder}.`);
      printLine(`The root is ${root.toString('base64')}.`);
    });

export const verify: Declaration = (command) =>
  withExample(
    withVerifyOptions(command),
    'verify',
    'verify ./pack --key kept/key --since kept/checkpoint',
  )
    .description(
      'Check the ledger, or an audit pack: signatures, hashes, levels, reviews and authority',
    )
    .argument('[dir]', 'an audit pack. No ledger is then needed')
    .addOption(formatOption())
    .action(async (pack: string | undefined, { format }: { format: Format }) => {
      const verdict = await verdictOn(pack === undefined ? settingsOf(command) : { pack }, command);
      const { keys, attachments } = verdict;
      const row = { ...verdict, keys: keys.join(' '), attachments: attachments.length };
      if (format === 'table') printLine(verdictInWords(verdict).join('\n'));
      else printAnswer({ columns: Object.keys(row), rows: [row] }, format);
    });

export const restore: Declaration = (command) =>
  withExample(withVerifyOptions(command), 'restore ./pack --data ./restored')
    .description('Verify an audit pack, and fill an empty ledger from it')
    .argument('<dir>', 'an audit pack')
    .action(async (pack: string) => {
      const verdict = await verdictOn({ pack }, command);
      const { restorePack } = await import('../../ledger/audit/pack/restore-pack');
      await withLedger(
        command,
        ({ ledger, progress }) => restorePack(ledger, pack, verdict, progress),
        { create: true },
      );
      printLine(`Restored ${plural(verdict.events, 'event')}.`);
      printLine(`The root is ${verdict.root}.`);
      printLine('A pack holds no secrets: put the signing key back, and make new tokens.');
    });

interface RotationFlags {
  readonly reason: string;
  readonly lost?: string;
  readonly dryRun?: boolean;
  readonly preview?: boolean;
}

export const rotateKey: Declaration = (command) =>
  withExample(withWriteOptions(command), 'rotate-key --reason "Yearly rotation"')
    .description("Retire this node's signing key, and record its successor")
    .requiredOption('--reason <text>', 'why', reasonArgument)
    .option('--lost <key>', "retire this public key instead, in favour of this node's")
    .action(async ({ reason, lost, dryRun, preview }: RotationFlags) => {
      await submit(command, { kind: 'rotate-key', reason, lost });
      if (dryRun || preview) return;
      const rotation = await import('../../ledger/audit/rotate-key');
      await withLedger(command, ({ ledger }) => rotation.destroyRetiredKeys(ledger)).catch(
        ({ message }: Error) => printNote(`warning: ${message} Remove the retired key by hand.`),
      );
    });

function withVerifyOptions(command: Command): Command {
  const limit = (flags: string, description: string, preset: number): Option =>
    new Option(flags, description).argParser(limitArgument).default(preset);
  return command
    .option(
      '--key <key-or-file>',
      'a public key that you trust; give it again for each key',
      (key: string, others: string[] = []) => [...others, key],
    )
    .option('--since <file>', 'an earlier checkpoint, which the record must extend')
    .addOption(limit('--seconds <n>', 'the most time for any one event', DEFAULT_LIMITS.seconds))
    .addOption(limit('--memory <MiB>', 'the most heap for the replay', DEFAULT_LIMITS.heapMib));
}

async function verdictOn(subject: Subject, command: Command): Promise<Verdict> {
  const { key = [], since, seconds, memory } = command.opts<VerifyOptions>();
  const keys: string[] = [];
  for (const given of key)
    keys.push(...(existsSync(given) ? await textOf(given) : given).trim().split(/\s+/));
  const anchors = { keys, since: since === undefined ? undefined : await textOf(since) };
  const bar = await terminalProgress();
  try {
    return await verifyWithin({ seconds, heapMib: memory }, { subject, anchors }, bar.progress);
  } finally {
    bar.clear();
  }
}

async function textOf(path: string): Promise<string> {
  return (await wholeOf(await diskFile({ name: path, path }), MAX_NOTE_BYTES)).toString();
}

function limitArgument(text: string): number {
  if (!/^[1-9]\d{0,5}$/.test(text))
    throw new InvalidArgumentError('Give a number from 1 to 999999.');
  return Number(text);
}

function reasonArgument(text: string): string {
  if (text.trim() === '' || text.length > 1000)
    throw new InvalidArgumentError('Give 1 to 1000 characters.');
  return text.trim();
}
