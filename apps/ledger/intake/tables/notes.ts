import { readCode } from '../cells/codes';
import { readDate } from '../cells/dates';
import { type Row, textOf } from '../grids/grid';
import type { Header, Place } from './header';
import { keyOf } from './headings';

const TOTAL = /^((grand|sub)[ -]?)?totals?\b|^(sum|count|average|disclaimer|copyright)\b/i;
const REMARK =
  /^(#(?![A-Z/0]+[!?]|N\/A|#)|\/\/|\*|©|\(c\) |[-=_]{4,}$|(sources?|notes?)(:| \S|$)|end of |\(?\d+ (rows|records)\b|page \d)/i;

export const isTotal = (code: string): boolean => /^((SUB-?)?TOTALS?|DISCLAIMER)$/.test(code);

/** Files that were joined end to end repeat their header. */
export const repeatsHeader = (row: Row, { places }: Header): boolean =>
  places.every(({ at, heading }) => keyOf(textOf(row.cells[at])) === keyOf(heading));

/**
 * Whether a row that is not good data was never meant as data. A `note` says so itself, as a total
 * or a comment does. Other `prose` is accepted only below the last row of data.
 */
export function sortOfNote(row: Row, { places, edge }: Header): 'note' | 'prose' | undefined {
  const cells = row.cells.slice(0, edge).map(textOf);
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
  const words = first.match(/\p{L}{2,}/gu)?.length ?? 0;
  const alone = cells.filter(Boolean).length === 1;
  if (at === code?.at && readCode(first)) return undefined;
  return words >= 3 || (words >= 1 && (alone || first.includes(':'))) ? 'prose' : undefined;
}
