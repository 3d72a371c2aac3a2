import { orRefusal, Refusal } from '../../../domain/refusal';
import { validateBody } from '../../ledger/core/validate';
import { withHashedFiles } from '../../ledger/facts/imports/hashed-files';
import { type ImportOptions, readImportOptions } from '../../ledger/facts/imports/import-options';
import { handle, ReconcileOptions } from '../../ledger/facts/reconciliation/reconcile-files';
import type { Source } from '../../ledger/intake/source';
import type { Declaration } from '../catalogue';
import { withImportFlags } from '../import-flags';
import { knownAtOption, withExample, withLedger } from '../invocation';
import { type Format, formatOption, printAnswer } from '../print';

interface Flags extends Pick<ImportOptions, 'column' | 'sheet' | 'encoding'> {
  readonly variant?: string;
  readonly tolerance?: string;
  readonly holdings?: string;
  readonly on?: string;
  readonly knownAt?: string;
  readonly dateOrder?: ImportOptions['date-order'];
  readonly decimalMark?: ImportOptions['decimal-mark'];
  readonly format: Format;
}

export const reconcile: Declaration = (command) => {
  command
    .description("Compare an index with another system's levels. Exits with 1 if a day differs")
    .argument('<index>', "the index's id, or its name")
    .argument('<file>', 'their date and level, in any form that `import` reads')
    .option('--variant <variant>', "the default is the index's first")
    .option('--tolerance <points>', 'by how much levels may differ, to the decimals of the file')
    .option('--holdings <file>', 'their code, close, shares and iwf, to attribute a difference')
    .option(
      '--on <date>',
      'the day of holdings with no date (default: the day that their closes fit)',
    );
  withImportFlags(command, ['column', 'sheet', 'encoding', 'date-order', 'decimal-mark']);
  command.addOption(knownAtOption()).addOption(formatOption());
  withExample(command, 'reconcile my-index theirs.csv --holdings holdings.csv').action(
    async (index: string, file: string, flags: Flags) => {
      const { variant, tolerance, on, knownAt, dateOrder, decimalMark, column, sheet, encoding } =
        flags;
      const given = orRefusal(() => ({
        options: validateBody(
          ReconcileOptions,
          { variant, tolerance, on, 'known-at': knownAt },
          'reconcile',
        ),
        reading: readImportOptions({
          column,
          sheet,
          encoding,
          'date-order': dateOrder,
          'decimal-mark': decimalMark,
        }).options,
      }));
      if (given instanceof Refusal)
        return command.error(`error: ${given.details.problems?.[0]?.message ?? given.message}`);
      const named = (path?: string): Source[] => (path === undefined ? [] : [{ name: path, path }]);
      const files = { levels: named(file), holdings: named(flags.holdings) };
      // The levels are read twice, so a pipe must be saved first.
      const answer = await withHashedFiles({ files }, ({ files: { levels, holdings } }) => {
        if (levels!.length > 1 || holdings!.length > 1)
          command.error('error: name files, not folders');
        return withLedger(command, ({ ledger, actor, progress }) =>
          handle(
            ledger,
            { actor, index, levels: levels![0]!, holdings: holdings![0], ...given },
            progress,
          ),
        );
      });
      printAnswer(answer, flags.format);
      if (answer.details.differing > 0) process.exitCode = 1;
    },
  );
};
