import { Option } from 'commander';
import { CORRECTION_REASONS } from '../../../domain/event';
import { readDocument } from '../../ledger/intake/read-document';
import { BATCH } from '../../ledger/writes/write-request';
import type { Declaration } from '../catalogue';
import { withImportFlags } from '../import-flags';
import { withExample } from '../invocation';
import { printNote } from '../print';
import { submit, withWriteOptions } from '../write';

export const record: Declaration = (command) => {
  withImportFlags(command, ['encoding'])
    .description('Run commands from a file, all or nothing. `commands` lists them')
    .argument('<file>', 'YAML or JSON: one body or a list, each with `command: NAME`');
  withExample(withWriteOptions(command), 'record meeting.yaml').action(
    async (file: string, { encoding }: { encoding?: string }) => {
      const body = await readDocument({ name: file, path: file }, { encoding }, (warning) =>
        printNote(`warning: ${warning}`),
      );
      await submit(command, { kind: 'command', command: BATCH, body });
    },
  );
};

export const withdraw: Declaration = (command) => {
  command
    .description('Withdraw a wrong fact. It stays in the log, and no longer counts')
    .argument('<position>', 'the event, as `log` numbers it')
    .addOption(
      new Option('--reason <reason>', 'why it is withdrawn')
        .choices(CORRECTION_REASONS)
        .makeOptionMandatory(),
    )
    .requiredOption('--note <text>', 'what was wrong')
    .option('--code <codes...>', "for a day's closes: withdraw only these");
  withExample(
    withWriteOptions(command),
    'withdraw 42 --reason misapplied --note "This split was cancelled"',
  ).action(
    (position: string, { reason, note, code }: { reason: string; note: string; code?: string[] }) =>
      submit(command, {
        kind: 'command',
        command: 'withdraw',
        body: { position, reason, note, codes: code },
      }),
  );
};
