import { Option } from 'commander';
import { stringify } from 'yaml';
import { CORRECTION_REASONS } from '../../../domain/event';
import { commandNamed, COMMANDS } from '../../ledger/commands/catalogue';
import { schemaOf } from '../../ledger/commands/fields';
import { prepareBatch } from '../../ledger/commands/prepare';
import { readDocument } from '../../ledger/intake/read-document';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { type Format, formatOption, printAnswer, printNote } from '../print';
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

interface Schema {
  readonly type?: string;
  readonly description?: string;
  readonly enum?: readonly string[];
  readonly properties?: Readonly<Record<string, Schema>>;
  readonly required?: readonly string[];
  readonly items?: Schema;
}

function fieldRows(
  { properties = {}, required = [] }: Schema,
  parent: string,
): Record<string, string>[] {
  return Object.entries(properties).flatMap(([name, field]) => [
    {
      field: parent + name,
      required: required.includes(name) ? 'yes' : '',
      meaning: field.description + (field.enum ? ` (${field.enum.join(', ')})` : ''),
    },
    ...fieldRows(field.items ?? field, `${parent}${name}${field.items ? '[]' : ''}.`),
  ]);
}

export const commands: Declaration = (command) =>
  withExample(command, 'commands withdraw')
    .description("List what `record` can run, or show one command's fields and an example")
    .argument('[name]')
    .addOption(formatOption())
    .action((name: string | undefined, { format }: { format: Format }) => {
      if (name === undefined) {
        const rows = COMMANDS.map((each) => ({
          command: each.name,
          roles: each.roles.join(' '),
          summary: each.summary,
        }));
        return printAnswer({ columns: ['command', 'roles', 'summary'], rows }, format);
      }
      const { summary, body, example } = commandNamed(name);
      printNote(`${summary}. For example:\n\n${stringify([{ command: name, ...example }])}`);
      printAnswer(
        { columns: ['field', 'required', 'meaning'], rows: fieldRows(schemaOf(body), '') },
        format,
      );
    });
