import type { CsvCursor } from './csv-cursor';

/** A workbook's number. Unlike text, it is free of any doubt about the decimal mark. */
export interface NumberCell {
  /** With a decimal point, and `%` after it if the cell is shown as a percentage. */
  readonly number: string;
}

/** Text is trimmed. */
export type Cell = string | NumberCell;

export interface Row {
  /** As an editor or a spreadsheet numbers it, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** Why the row could not be split into cells. */
  readonly fault?: string;
  /** The text stops in this row, with no line end. */
  readonly unended?: boolean;
}

/** Takes as many rows as it can straight from the bytes, and moves the cursor past them. */
export type Shortcut = (cursor: CsvCursor) => void;

/** One way to see a file as rows: a sheet of a workbook, or text split at one delimiter. */
export interface Grid {
  readonly sheet?: string;
  readonly delimiter?: string;
  /** For example `CSV, semicolons, UTF-16LE`. */
  form(): string;
  /** In batches, from the top on every call. Empty lines are left out. */
  rows(shortcut?: Shortcut): AsyncIterable<Iterable<Row>>;
}

export const textOf = (cell: Cell | undefined = ''): string =>
  typeof cell === 'string' ? cell : cell.number;

/** A user's text within a message: quoted, short, and on one line. */
export function quoted(text: string): string {
  const line = text.replace(/\p{Cc}/gu, ' ');
  return `"${line.length > 60 ? `${line.slice(0, 57)}...` : line}"`;
}

/** Also drops the invisible characters that come with text pasted from a web page. */
export const trimmed = (text: string): string =>
  text.replace(/[\u200b\u200e\u200f\ufeff]/g, '').trim();
