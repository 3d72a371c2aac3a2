import { Option } from 'commander';
import { withDaysInWords, withSydneyTimes } from '../../domain/calendar/date-words';
import type { Refusal } from '../../domain/refusal';
import { type Answer, type Cell, isTable, jsonRows, type Table } from '../../projections/answer';
import { toCsv } from '../ledger/core/output/csv';
import { writeOutput } from './standard-output';

/** `excel-csv` is CSV with the byte-order mark that Excel needs for text beyond ASCII. */
export type Format = 'table' | 'csv' | 'excel-csv' | 'json';

export const formatOption = (): Option =>
  new Option('--format <format>', 'how to print the rows')
    .choices(['table', 'csv', 'excel-csv', 'json'])
    .default('table');

/** Users' text must not be able to steer a terminal. */
const plain = (text: string): string => text.replace(/[^\n -~\xa0-\uffff]/g, ' ');

/** A file or a pipe gets every character as it was recorded. */
function printContent(content: string | Buffer): void {
  writeOutput(process.stdout.isTTY ? plain(String(content)) : content);
}

export function printNote(text: string): void {
  process.stderr.write(`${plain(withSydneyTimes(text))}\n`);
}

export function printLine(text: string): void {
  writeOutput(`${plain(withSydneyTimes(text))}\n`);
}

export function printAnswer(answer: Answer, format: Format): void {
  if (!isTable(answer)) {
    printContent(answer.content);
    return;
  }
  for (const note of answer.notes ?? []) printNote(withDaysInWords(note));
  const { columns, rows } = answer;
  if (format === 'csv' || format === 'excel-csv') {
    const bom = format === 'excel-csv';
    printContent(toCsv(columns, rows as Iterable<Record<string, Cell>>, { bom }));
  } else if (format === 'json') {
    printContent(`${JSON.stringify(jsonRows(answer), null, 2)}\n`);
  } else {
    writeOutput(`${plain(aligned(answer))}\n`);
  }
}

/** The columns that hold the ledger's own sentences. */
const SENTENCES = ['what', 'why', 'effect'];

function shown(column: string, cell: unknown): string {
  const written = String(cell ?? '');
  if (!/\s/.test(written)) return written;
  const text = withSydneyTimes(written).replace(/\s+/g, ' ');
  return SENTENCES.includes(column) ? withDaysInWords(text) : text;
}

function aligned({ columns, rows }: Table): string {
  const cells = rows.map((row) => columns.map((column) => shown(column, row[column])));
  const layout = columns.map((column, at) => ({
    width: cells.reduce((widest, row) => Math.max(widest, row[at]!.length), column.length),
    numeric: cells.every((row) => /^(-?[\d.]+)?$/.test(row[at]!)),
  }));
  const line = (row: readonly string[]): string =>
    row
      .map((cell, at) =>
        layout[at]!.numeric ? cell.padStart(layout[at]!.width) : cell.padEnd(layout[at]!.width),
      )
      .join('  ')
      .trimEnd();
  return [columns, ...cells].map(line).join('\n');
}

export function printRefusal({
  code,
  message,
  details: { clause, problems = [], remedy },
}: Refusal): void {
  printNote(`error: ${message} [${code}]`);
  for (const { file, row, message: cause } of problems) {
    printNote(
      `  ${[file, row && `row ${row}`].filter(Boolean).join(', ')}${file ? ': ' : ''}${cause}`.replaceAll(
        /\n */g,
        ' ',
      ),
    );
  }
  if (clause) printNote(`  Rule: ${clause}`);
  if (remedy) printNote(`  ${remedy}`);
}

export const printWarning = (warning: string): void =>
  printNote(`warning: ${withDaysInWords(warning)}`);
