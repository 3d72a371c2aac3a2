import { stringify } from 'yaml';
import { commandNamed, COMMANDS } from '../../ledger/catalogue/commands';
import { schemaOf } from '../../ledger/core/field-declarations';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import { type Format, formatOption, printAnswer, printNote } from '../print';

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
