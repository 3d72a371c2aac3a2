import { readCode } from '../cells/codes';
import { readDate } from '../../../../domain/calendar/written-date';
import { type Row, textOf } from '../grids/grid';
import type { Header, Place } from './header';

const TOTAL = /^((grand|sub)[ -]?)?totals?\b|^(sum|count|average|disclaimer|copyright)\b/i;
const REMARK =
  /^(#(?![A-Z/0]+[!?]|N\/A|#)|\/\/|\*(?!\d)|©|\(c\) |[-=_]{4,}$|(sources?|notes?)(:| \S|$)|end of |\(?\d+ (rows|records)\b|page \d)/i;

const WORDS_IN_A_CELL = 5;

export const isTotal = (code = ''): boolean =>
  /^((SUB-?)?TOTALS?|DISCLAIMER|GENERATED|EXPORTED|UPDATED)$/.test(code);

/** Files that were joined end to end repeat their header. */
export const repeatsHeader = (row: Row, { places }: Header): boolean =>
  places.every(({ at, heading }) => textOf(row.cells[at]).toLowerCase() === heading.toLowerCase());

/** Unlike a sentence, it has few words for each delimiter, and no space after those. */
function isRowOfData(line: string): boolean {
  const delimiters = line.replace(/(?<= \$?\d{1,3})(,\d{3})+\b/g, '').match(/[,;\t|](?=\S)/g) ?? [];
  return (
    delimiters.length > 0 && line.split(' ').length <= WORDS_IN_A_CELL * (delimiters.length + 1)
  );
}

/**
 * Whether a row that is not good data was never meant as data. A `note` says so itself, as a total,
 * a comment or a row of units does. Other `prose` is accepted only below the last row of data.
 */
export function sortOfNote(row: Row, header: Header): 'note' | 'prose' | undefined {
  const { places, edge } = header;
  const cells = row.cells.slice(0, edge).map(textOf);
  // A stray quotation mark can swallow rows of data into one cell.
  if (cells.some((cell) => cell.split('\n').slice(1).some(isRowOfData))) return undefined;
  const placeOf = (name: string): Place | undefined =>
    places.find(({ column }) => column.name === name);
  const [date, code] = [placeOf('date'), placeOf('code')];
  const dateText = (date && cells[date.at]) || '';
  if (readDate(dateText, 'day-first') ?? readDate(dateText, 'month-first')) return undefined;
  const at = cells.findIndex(Boolean);
  const first = cells[at] ?? '';
  const codeText = (code && cells[code.at]) || '';
  // A company's name may begin with Total or Source.
  if (at !== date?.at && at !== code?.at && readCode(codeText)) return undefined;
  if (TOTAL.test(first) || REMARK.test(first)) return 'note';
  const units =
    row.number === header.row + 1 && date && !readCode(codeText) && !/[1-9]/.test(cells.join());
  if (units) return 'note';
  const words = first.match(/\p{L}{2,}/gu)?.length ?? 0;
  const filled =
    places.length > 1 && places.every((place) => place.column.optional || cells[place.at]);
  const alone = cells.filter(Boolean).length === 1;
  if (at === code?.at && readCode(first)) return undefined;
  // A mistyped date, with the rest of its row in place.
  if (at === date?.at && /\d/.test(first) && filled) return undefined;
  return words >= 3 || (words >= 1 && (alone || first.includes(':'))) ? 'prose' : undefined;
}
