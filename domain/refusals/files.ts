import type { RefusalRows } from './sort';

/** Reading files, and recording the facts in them. */
// prettier-ignore
export const FILE_REFUSALS = {
  'bad-definition': ['invalid', 'A definition asks for something that its rulebook or calendar cannot give.'],
  'bad-row': ['invalid', 'One row has a value that cannot be right.'],
  'bad-rows': ['invalid', 'Some rows cannot be recorded, so none was. Each is listed.'],
  'column-ambiguous': ['invalid', 'Several columns could be the one that is needed.'],
  'column-missing': ['invalid', 'No column has a heading that this kind of file needs.'],
  'contradicts-record': ['conflict', 'The record already says otherwise. Only a correction supersedes it.'],
  'date-order-ambiguous': ['invalid', 'The files disagree on whether the day or the month comes first.'],
  'decimal-mark-ambiguous': ['invalid', 'A comma or point may be a decimal mark or a thousands separator.'],
  'file-damaged': ['invalid', 'An archive or workbook is damaged or cut short.'],
  'file-empty': ['invalid', 'The file has no content.'],
  'file-encoding': ['invalid', 'The text is not in the encoding given or detected.'],
  'file-form-unknown': ['invalid', 'The file is of a form that cannot be read, or has a password.'],
  'file-too-large': ['too-large', 'The file, or a line or table in it, is above a limit.'],
  'file-unreadable': ['invalid', 'The file cannot be opened.'],
  'index-exists': ['conflict', 'Another family already has an index of that id.'],
  'not-standing': ['conflict', 'The fact was never recorded, or has been corrected or withdrawn.'],
  'not-withdrawable': ['invalid', 'The event is not a fact, and cannot be withdrawn.'],
  'nothing-to-import': ['invalid', 'The request or folder has no file to import.'],
  'option-invalid': ['invalid', 'An import option has a value that it cannot take.'],
  'sheet-ambiguous': ['invalid', 'Several sheets of the workbook hold such a table.'],
  'sheet-unknown': ['invalid', 'The workbook has no such sheet.'],
  'unknown-code': ['invalid', 'No security has that code on that day.'],
  'unknown-kind': ['invalid', 'No kind of file has that name.'],
  'unknown-recommendation': ['not-found', 'No such report is recorded on that day.'],
  'unknown-rulebook': ['invalid', 'No rulebook has that id.'],
  'unknown-variant': ['invalid', 'No variant has that id.'],
  'unwritable-folder': ['invalid', 'The folder for the results cannot be written.'],
} as const satisfies RefusalRows;
