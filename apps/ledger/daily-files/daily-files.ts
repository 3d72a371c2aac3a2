import type { Cell, Document, Table } from '../answer';
import { toCsv } from '../output/csv';
import { actionsFile } from './actions-file';
import { closingFile, nextOpenFile, proFormaFile } from './constituent-files';
import { levelsFile } from './levels-file';
import type { PublicDay } from './public-day';

const FILES: Readonly<Record<string, (day: PublicDay) => Table>> = {
  levels: levelsFile,
  closing: closingFile,
  'next-open': nextOpenFile,
  actions: actionsFile,
  'pro-forma': proFormaFile,
};

export const DAILY_FILES = Object.keys(FILES);

/** One of a day's files for subscribers. A file with nothing to say still has its header. */
export function dailyFileOf(day: PublicDay, file: string): Required<Document> {
  const { columns, rows } = FILES[file]!(day);
  return {
    mediaType: 'text/csv',
    fileName: `${day.family.id}-${day.date}-${file}.csv`,
    content: toCsv(columns, rows as Iterable<Record<string, Cell>>, { bom: true }),
  };
}
