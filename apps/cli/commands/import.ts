import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { KIND_NAMES } from '../../../domain/catalogue/fact-kinds';
import type { ImportFiles } from '../../ledger/facts/imports/import-files';
import { filesOfFolder } from '../../ledger/facts/imports/import-folder';
import type { Declaration } from '../catalogue';
import { submitImport, withImportFlags } from '../import-flags';
import { withExample } from '../invocation';
import { withWriteOptions } from '../write';

export const importFiles: Declaration = (command) => {
  command
    .description(
      'Record files of one kind, or a folder of indices.yaml and KIND.csv files, all or nothing',
    )
    .argument('<kind-or-folder>', `a folder, or one of: ${KIND_NAMES.join(', ')}`)
    .argument(
      '[files...]',
      'CSV or xlsx files of that kind, or zip files, gzip files or folders of them',
    );
  withExample(
    withWriteOptions(withImportFlags(command)),
    'import ./opening-data',
    'import prices 20190701.txt 20190702.txt',
    'import constituents list.xlsx --index my-index --date 2019-06-28 --dry-run',
    'import prices fix.csv --correct price --note "The exchange revised this close"',
  ).action((first: string, paths: string[]) =>
    submitImport(command, filesOf(command, first, paths)),
  );
};

function filesOf(command: Command, first: string, paths: readonly string[]): ImportFiles {
  const isKind = KIND_NAMES.includes(first);
  if (paths.length > 0 && isKind)
    return { files: { [first]: paths.map((path) => ({ name: path, path })) } };
  if (paths.length === 0 && statSync(first, { throwIfNoEntry: false })?.isDirectory())
    return filesOfFolder(first);
  return command.error(
    isKind
      ? `error: name the files to import as ${first}`
      : `error: ${first} is neither a folder nor a kind of file (${KIND_NAMES.join(', ')})`,
  );
}
