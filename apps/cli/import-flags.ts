import { type Command, Option } from 'commander';
import { orRefusal, Refusal } from '../../domain/refusal';
import { schemaOf } from '../ledger/core/field-declarations';
import { withHashedFiles } from '../ledger/facts/imports/hashed-files';
import type { ImportFiles } from '../ledger/facts/imports/import-files';
import {
  assignmentsOf,
  ImportOptions,
  readImportOptions,
} from '../ledger/facts/imports/import-options';
import { submit } from './write';

type Name = keyof ImportOptions;

interface Described {
  readonly type: string;
  readonly description: string;
  readonly enum?: readonly string[];
}

const DESCRIBED = schemaOf(ImportOptions).properties as Record<Name, Described>;
const NAMES = Object.keys(DESCRIBED) as Name[];

function flagFor(name: Name): Option {
  const { type, description, enum: choices } = DESCRIBED[name];
  const help = description.replace(/^./, (first) => first.toLowerCase());
  if (choices) return new Option(`--${name} <choice>`, help).choices(choices);
  if (type === 'boolean') return new Option(`--${name}`, help);
  if (type !== 'array') return new Option(`--${name} <text>`, help);
  return new Option(`--${name} <name=value>`, `${help}; repeatable`).argParser(
    (text, earlier: string[] = []) => [...earlier, text],
  );
}

/** Adds the options of an import, or only some of them. */
export function withImportFlags(command: Command, names: readonly Name[] = NAMES): Command {
  for (const name of names) command.addOption(flagFor(name));
  return command;
}

/** Imports files with the options that the command's flags give. */
export function submitImport(command: Command, named: ImportFiles): Promise<void> {
  const given: ImportOptions = Object.fromEntries(
    NAMES.map((name) => [name, command.getOptionValue(flagFor(name).attributeName())]),
  );
  const options = orRefusal(() => readImportOptions(given));
  if (options instanceof Refusal) command.error(`error: ${options.message}`);
  const formerly = {
    column: given.column && assignmentsOf('column', given.column),
    set: given.set && assignmentsOf('set', given.set),
  };
  return withHashedFiles({ ...named, ...options }, (files) =>
    submit(command, { kind: 'import', ...files }, formerly),
  );
}
