import { CORRECTION_REASONS, type CorrectionReason, type Role } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import { Optional, type Value } from '../../core/field-declarations';
import { flag, oneOf, prose, text } from '../../core/fields';
import type { IntakeOptions } from '../../intake/source';
import type { ImportFiles } from './import-files';

export const IMPORTERS: readonly Role[] = ['admin', 'operator'];

/** Given once for each `name=value`. */
const assignmentList: Value = {
  wanted: 'text such as name=value',
  schema: () => ({ type: 'array', items: { type: 'string' } }),
  accepts: Array.isArray,
};

/** Each is a flag of `import`, and a parameter or form field of an upload. */
export class ImportOptions {
  @Optional(assignmentList, "ours=theirs: the file's heading for a column, or its position as #5")
  column?: string[];

  @Optional(assignmentList, 'column=value: one value for every row')
  set?: string[];

  @Optional(text(), 'The same as set index=ID')
  index?: string;

  @Optional(text(), 'The same as set date=DATE')
  date?: string;

  @Optional(text(), 'The sheet of a workbook, by name or number')
  sheet?: string;

  @Optional(text(), 'The text encoding, where the file does not show it')
  encoding?: string;

  @Optional(oneOf(['day-first', 'month-first']), 'How to read 01/02/2019')
  'date-order'?: IntakeOptions['dateOrder'];

  @Optional(oneOf(['point', 'comma']), 'How to read 1,234')
  'decimal-mark'?: IntakeOptions['decimalMark'];

  @Optional(flag, 'Record the good rows, and list the others')
  'skip-bad-rows'?: boolean;

  @Optional(flag, 'Take constituents as a full list, and remove the members that it lacks')
  replace?: boolean;

  @Optional(flag, 'Keep the files themselves, for audit packs')
  keep?: boolean;

  @Optional(oneOf(CORRECTION_REASONS), 'Supersede recorded facts, or add one to a published day')
  correct?: CorrectionReason;

  @Optional(prose, 'With correct: what was wrong')
  note?: string;
}

/** Stored idempotency keys hash the result, so an option that is not given must add nothing to it. */
export function readImportOptions(
  given: ImportOptions,
): Pick<ImportFiles, 'options' | 'correction'> {
  const { index, date, sheet, encoding, correct: reason } = given;
  const note = given.note?.trim();
  if (reason ? !note : note !== undefined) {
    throw new Refusal('bad-parameter', 'A correction needs both a reason and a note.', {
      field: reason ? 'note' : 'correct',
    });
  }
  return {
    options: {
      columns: assignmentsOf('column', given.column),
      set: { ...assignmentsOf('set', given.set), ...(index && { index }), ...(date && { date }) },
      sheet,
      encoding,
      dateOrder: given['date-order'],
      decimalMark: given['decimal-mark'],
      ...(given['skip-bad-rows'] && { skipBadRows: true }),
      ...(given.replace && { replace: true }),
      ...(given.keep && { keep: true }),
    },
    correction: reason && { reason, note: note! },
  };
}

export function assignmentsOf(field: string, list: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    list.map((assignment) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
      if (!name) throw new Refusal('bad-parameter', `Give ${field} as name=value.`, { field });
      return [name.trim().toLowerCase(), value!];
    }),
  );
}
