import type { Cell, Document, Table } from '../../../projections/answer';
import { toCsv } from '../core/output/csv';
import { actionsFile } from '../../../projections/daily-files/actions-file';
import {
  closingFile,
  nextOpenFile,
  proFormaFile,
} from '../../../projections/daily-files/constituent-files';
import { levelsFile } from '../../../projections/daily-files/levels-file';
import type { PublicDay } from '../../../projections/daily-files/public-day';

const FILES: Readonly<Record<string, (day: PublicDay) => Table>> = {
  levels: levelsFile,
  closing: closingFile,
  'next-open': nextOpenFile,
  actions: actionsFile,
  'pro-forma': proFormaFile,
};

export const DAILY_FILES = Object.keys(FILES);

/**
 * One of a day's files for subscribers. A file with nothing to say still has its header. One that a
 * restatement has replaced names its notice in a last column.
 */
export function dailyFileOf(day: PublicDay, file: string): Required<Document> {
  const { restatement } = day;
  const table = FILES[file]!(day);
  const columns = restatement ? [...table.columns, 'restatement'] : table.columns;
  const rows = Array.from(table.rows, (row) => ({ ...row, restatement }));
  return {
    mediaType: 'text/csv',
    fileName: `${day.family.id}-${day.date}-${file}.csv`,
    content: toCsv(columns, rows as Iterable<Record<string, Cell>>, { bom: true }),
  };
}
