import { dateOf, addDays } from '../../../../domain/calendar/market-date';
import { Decimal } from '../../../../domain/decimal';
import type { SavedFile } from '../files/saved-file';
import { LIMITS } from '../limits';
import { count } from '../../../../domain/wording';
import { type Cell, type Row, textOf, trimmed } from './grid';
import { type Attributes, streamXml, type XmlListener } from './xml';

export type NumberStyle = 'plain' | 'percent' | 'date';

/** What the sheets of a workbook have in common. */
export interface Book {
  readonly texts: readonly string[];
  readonly styles: readonly NumberStyle[];
  /** Old Mac workbooks count their days from 1904. */
  readonly from1904: boolean;
}

const MAX_COLUMNS = 16_384;
const DAY_SECONDS = 86_400;
/** A spreadsheet shows 15 digits. The two more that it stores are binary noise. */
const SHOWN_DIGITS = 15;
const NO_RESULT = '#FORMULA WITHOUT A SAVED RESULT';

export const unescaped = (text: string): string =>
  trimmed(text.replace(/_x([\da-f]{4})_/gi, (_, hex) => String.fromCharCode(parseInt(hex, 16))));

export async function* sheetRows(part: SavedFile, book: Book): AsyncGenerator<Row[]> {
  const rows: Row[] = [];
  let number = 0;
  let cells: Cell[] = [];
  let column = -1;
  let attributes: Attributes = {};
  let value = '';
  let formula = false;
  const listener: XmlListener = {
    open(element, given) {
      if (element === 'row') [number, cells, column] = [Number(given.r) || number + 1, [], -1];
      if (element !== 'c') return;
      [attributes, value, formula] = [given, '', false];
      column = given.r ? columnOf(given.r) : column + 1;
      if (column >= MAX_COLUMNS) throw new Error(`row ${number} has too many columns`);
    },
    close(element, text) {
      if (element === 'v' || element === 't') value += text;
      else if (element === 'f') formula = attributes.t !== 'str';
      else if (element === 'c' && (value !== '' || formula)) {
        while (cells.length < column) cells.push('');
        cells[column] = value === '' ? NO_RESULT : cellOf(value, attributes, book);
      } else if (element === 'row' && cells.length > 0) rows.push(rowOf(number, cells));
    },
  };
  const chunks = streamXml(part, listener);
  try {
    while (!(await chunks.next()).done) yield rows.splice(0);
  } finally {
    await chunks.return(undefined);
  }
}

function rowOf(number: number, cells: Cell[]): Row {
  if (cells.every((cell) => textOf(cell).length <= LIMITS.fieldCharacters))
    return { number, cells };
  const fault = `a cell is longer than ${count(LIMITS.fieldCharacters)} characters`;
  return { number, cells, fault };
}

/** `C7` is in column 2. */
function columnOf(address: string): number {
  const letters = [...address.toUpperCase().replace(/[^A-Z]/g, '')];
  return letters.reduce((column, letter) => column * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

function cellOf(value: string, { t: type = 'n', s: style = '0' }: Attributes, book: Book): Cell {
  if (type === 's') {
    const text = book.texts[Number(value)];
    if (text === undefined) throw new Error('a cell refers to text that the workbook lacks');
    return text;
  }
  if (type === 'b') return value === '1' ? 'TRUE' : 'FALSE';
  if (type !== 'n' || !/^-?\d+(\.\d+)?(e[+-]?\d{1,2})?$/i.test(value)) return unescaped(value);
  const shownAs = book.styles[Number(style)];
  if (shownAs === 'date' && Number(value) < 1e6) return timestampOf(Number(value), book);
  if (shownAs !== 'percent' && /^(\d+|[\d.]{1,16})$/.test(value)) return { number: value };
  const shown = new Decimal(value).toSignificantDigits(SHOWN_DIGITS);
  return { number: shownAs === 'percent' ? `${shown.times(100)}%` : shown.toString() };
}

function timestampOf(days: number, { from1904 }: Book): string {
  const seconds = Math.round(Math.max(days, 0) * DAY_SECONDS);
  const date = addDays(
    from1904 ? dateOf(1904, 1, 1) : dateOf(1899, 12, 30),
    Math.floor(seconds / DAY_SECONDS),
  );
  const time = new Date(seconds * 1000).toISOString().slice(11, 19);
  return time === '00:00:00' ? date : `${date} ${time}`;
}
