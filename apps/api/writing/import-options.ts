import { CORRECTION_REASONS, type CorrectionReason } from '../../../domain/event';
import { oneOf, Optional, prose, schemaOf, text } from '../../ledger/core/fields';
import { validateBody } from '../../ledger/core/validate';
import type { ImportRequest } from '../../ledger/facts/imports/import-files';
import type { IntakeOptions } from '../../ledger/intake/source';
import { badParameter, onlyKnown, type Pair } from '../http/query-string';
import { TRIAL_FLAGS } from './write-request';
import { listOf, type Schema } from '../http/schemas';

/** Named as the command line's options are. */
class ImportOptions {
  @Optional(text(255), "A raw body's file name. Messages use it, and it may give a code")
  name?: string;

  @Optional(text(), 'The same as set=index=ID')
  index?: string;

  @Optional(text(), 'The same as set=date=DATE')
  date?: string;

  @Optional(text(), 'The sheet of a workbook')
  sheet?: string;

  @Optional(text(), 'The text encoding, where the file does not show it')
  encoding?: string;

  @Optional(oneOf(['day-first', 'month-first']), 'How to read 01/02/2019')
  'date-order'?: IntakeOptions['dateOrder'];

  @Optional(oneOf(['point', 'comma']), 'How to read 1,234')
  'decimal-mark'?: IntakeOptions['decimalMark'];

  @Optional(oneOf(['true', 'false']), 'Record the good rows, and list the others')
  'skip-bad-rows'?: string;

  @Optional(
    oneOf(['true', 'false']),
    'Take constituents as a full list, and remove the members that it lacks',
  )
  replace?: string;

  @Optional(oneOf(CORRECTION_REASONS), 'Supersede recorded facts, or add one to a published day')
  correct?: CorrectionReason;

  @Optional(prose, 'With correct: what was wrong')
  note?: string;
}

const REPEATABLE = {
  column: "ours=theirs: the file's heading for a column",
  set: 'column=value: one value for every row',
};

export const IMPORT_OPTIONS: Readonly<Record<string, Schema>> = {
  ...(schemaOf(ImportOptions).properties as Record<string, Schema>),
  ...Object.fromEntries(
    Object.entries(REPEATABLE).map(([name, description]) => [
      name,
      { ...listOf({ type: 'string' }), description },
    ]),
  ),
};

/** Reads the options of an upload, from its query string and its form's fields alike. */
export function importOptions(
  pairs: readonly Pair[],
): Pick<ImportRequest, 'options' | 'correction'> {
  const once = pairs.filter(([name]) => !Object.hasOwn(REPEATABLE, name));
  const sent = { ...onlyKnown(once, [...Object.keys(IMPORT_OPTIONS), ...TRIAL_FLAGS]) };
  for (const flag of TRIAL_FLAGS) delete sent[flag];
  const given = validateBody(ImportOptions, sent, 'The import');
  const { index, date, sheet, encoding, correct: reason, note } = given;
  if ((reason === undefined) !== (note === undefined))
    throw badParameter(note ? 'correct' : 'note', 'A correction needs both a reason and a note.');
  return {
    options: {
      columns: assignments(pairs, 'column'),
      set: { ...assignments(pairs, 'set'), ...(index && { index }), ...(date && { date }) },
      sheet,
      encoding,
      dateOrder: given['date-order'],
      decimalMark: given['decimal-mark'],
      ...(given['skip-bad-rows'] === 'true' && { skipBadRows: true }),
      ...(given.replace === 'true' && { replace: true }),
    },
    correction: reason && { reason, note: note! },
  };
}

function assignments(pairs: readonly Pair[], option: string): Record<string, string> {
  return Object.fromEntries(
    pairs
      .filter(([name]) => name === option)
      .map(([, assignment]) => {
        const [, name, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
        if (!name) throw badParameter(option, `Give ${option} as name=value.`);
        return [name.trim().toLowerCase(), value!];
      }),
  );
}
