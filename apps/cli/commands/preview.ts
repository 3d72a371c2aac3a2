import { prepareBatch } from '../../ledger/catalogue/prepare';
import { readDocument } from '../../ledger/intake/read-document';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { formatOption } from '../print';
import { write } from '../write';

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
    .action((file: string) =>
      write(command.setOptionValue('preview', true), async ({ actor }) =>
        prepareBatch(await readDocument({ name: file, path: file }), actor),
      ),
    );
