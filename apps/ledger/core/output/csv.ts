export type CsvValue = string | number | boolean | null | undefined;

export interface CsvOptions {
  /**
   * Starts with a byte-order mark if there is text beyond ASCII, without which Excel garbles it.
   * Meant for files and downloads: a program may take the mark for part of the first heading.
   */
  readonly bom?: boolean;
}

const NUMBER = /^[+-]?\d+(\.\d+)?%?$/;
/** A spreadsheet runs a cell that starts so. Earlier apostrophes count, so that the guard can be undone. */
const FORMULA = /^[\s']*[=+@\uff1d\uff0b\uff0d\uff20-]|^[\t\r\n]/;
/** Excel splits at semicolons or tabs in some regions, which would start a new cell within the text. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

function field(value: CsvValue): string {
  const text = String(value ?? '');
  const safe = FORMULA.test(text) && !NUMBER.test(text) && text !== '-' ? `'${text}` : text;
  return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** RFC 4180 with LF line ends. Text that a spreadsheet would run as a formula gets an apostrophe. */
export function toCsv(
  columns: readonly string[],
  rows: Iterable<Readonly<Record<string, CsvValue>>>,
  { bom = false }: CsvOptions = {},
): string {
  const lines = [columns.map(field).join(',')];
  // An empty line would be skipped by readers, so a lone empty cell is written in quotes.
  for (const row of rows) lines.push(columns.map((name) => field(row[name])).join(',') || '""');
  const csv = `${lines.join('\n')}\n`;
  return bom && /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv;
}
