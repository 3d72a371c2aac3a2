import { statSync } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { KIND_NAMES } from '../../../domain/catalogue/fact-kinds';
import { type ImportRequest, prepareImport } from '../../ledger/facts/imports/import-files';
import { filesOfFolder } from '../../ledger/facts/imports/import-folder';
import type { IntakeOptions } from '../../ledger/intake/source';
import type { Declaration } from '../catalogue';
import { withExample } from '../invocation';
import {
  correctionOf,
  encodingOption,
  withCorrectionOptions,
  withWriteOptions,
  write,
} from '../write';

type Pairs = Record<string, string>;

interface Flags extends Omit<IntakeOptions, 'columns'> {
  readonly column?: Pairs;
  readonly index?: string;
  readonly date?: string;
}

function addPair(text: string, earlier: Pairs = {}): Pairs {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError('Give it as name=value.');
  return { ...earlier, [name.trim().toLowerCase()]: value! };
}

export const importFiles: Declaration = (command) => {
  command
    .description(
      'Record files of one kind, or a folder of indices.yaml and KIND.csv files, all or nothing',
    )
    .argument('<kind-or-folder>', `a folder, or one of: ${KIND_NAMES.join(', ')}`)
    .argument(
      '[files...]',
      'CSV or xlsx files of that kind, or zip files, gzip files or folders of them',
    )
    .option(
      '--column <ours=theirs>',
      "the file's heading for a column, or its position as #5; repeatable",
      addPair,
    )
    .option('--set <column=value>', 'one value for every row; repeatable', addPair)
    .option('--index <id>', 'the same as --set index=ID')
    .option('--date <date>', 'the same as --set date=DATE')
    .option('--sheet <name>', 'the sheet of a workbook, by name or number')
    .addOption(encodingOption())
    .addOption(
      new Option('--date-order <order>', 'how to read 01/02/2019').choices([
        'day-first',
        'month-first',
      ]),
    )
    .addOption(new Option('--decimal-mark <mark>', 'how to read 1,234').choices(['point', 'comma']))
    .option('--skip-bad-rows', 'record the good rows, and list the others')
    .option('--replace', 'take constituents as a full list, and remove the members that it lacks');
  withExample(
    withWriteOptions(withCorrectionOptions(command)),
    'import ./opening-data',
    'import prices 20190701.txt 20190702.txt',
    'import constituents list.xlsx --index my-index --date 2019-06-28 --dry-run',
    'import prices fix.csv --correct price --note "The exchange revised this close"',
  ).action((first: string, paths: string[], flags: Flags) => {
    const request = {
      ...filesOf(command, first, paths),
      options: intakeOptions(flags),
      correction: correctionOf(command),
    };
    return write(command, ({ progress }) => prepareImport(request, progress));
  });
};

function filesOf(
  command: Command,
  first: string,
  paths: readonly string[],
): Pick<ImportRequest, 'files' | 'definitions' | 'warnings'> {
  const isKind = KIND_NAMES.includes(first);
  if (paths.length > 0 && isKind)
    return { files: new Map([[first, paths.map((path) => ({ name: path, path }))]]) };
  if (paths.length === 0 && statSync(first, { throwIfNoEntry: false })?.isDirectory())
    return filesOfFolder(first);
  return command.error(
    isKind
      ? `error: name the files to import as ${first}`
      : `error: ${first} is neither a folder nor a kind of file (${KIND_NAMES.join(', ')})`,
  );
}

function intakeOptions({
  column,
  set,
  index,
  date,
  sheet,
  encoding,
  dateOrder,
  decimalMark,
  skipBadRows,
  replace,
}: Flags): IntakeOptions {
  return {
    columns: column,
    set: { ...set, ...(index && { index }), ...(date && { date }) },
    sheet,
    encoding,
    dateOrder,
    decimalMark,
    skipBadRows,
    replace,
  };
}
