import { readDocument } from '../../ledger/intake/read-document';
import { BATCH } from '../../ledger/writes/write-request';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { formatOption, printNote } from '../print';
import { submit } from '../write';

export const preview: Declaration = (command) =>
  withExample(
    command,
    'preview meeting.yaml',
    'import prices fix.csv --correct price --note Revised --preview',
  )
    .description(
      'Show what `record` would do to members, weights and levels. Any other command takes --preview',
    )
    .argument('<file>', 'YAML or JSON, as for `record`')
    .addOption(formatOption())
    .action(async (file: string) => {
      const body = await readDocument({ name: file, path: file }, {}, (warning) =>
        printNote(`warning: ${warning}`),
      );
      await submit(command.setOptionValue('preview', true), {
        kind: 'command',
        command: BATCH,
        body,
      });
    });
