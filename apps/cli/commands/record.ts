import { Option } from 'commander';
import { CORRECTION_REASONS } from '../../../domain/event';
import { prepareBatch } from '../../ledger/catalogue/prepare';
import { readDocument } from '../../ledger/intake/read-document';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { encodingOption, withWriteOptions, write } from '../write';

export const record: Declaration = (command) => {
  command
    .description('Run commands from a file, all or nothing. `commands` lists them')
    .argument('<file>', 'YAML or JSON: one body or a list, each with `command: NAME`')
    .addOption(encodingOption());
  withExample(withWriteOptions(command), 'record meeting.yaml').action(
    (file: string, { encoding }: { encoding?: string }) =>
      write(command, async ({ actor }) =>
        prepareBatch(await readDocument({ name: file, path: file }, { encoding }), actor),
      ),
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
      write(command, ({ actor }) =>
        prepareBatch({ command: 'withdraw', position, reason, note, codes: code }, actor),
      ),
  );
};
