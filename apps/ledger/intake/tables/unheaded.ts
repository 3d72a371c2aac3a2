import { hasExchangeMark, readCode } from '../cells/codes';
import { readDate } from '../../../../domain/calendar/written-date';
import { type Row, textOf } from '../grids/grid';
import type { Header } from './header';

const isCode = (text: string): boolean =>
  (hasExchangeMark(text) || /^(?=.*[A-Z])[A-Z\d]{2,6}$/.test(text)) && !!readCode(text);
const isDate = (text: string): boolean =>
  !!(readDate(text, 'day-first') ?? readDate(text, 'month-first'));

/** Nothing but a code on each line. */
export const isListOfCodes = (head: readonly Row[]): boolean =>
  head.length > 1 &&
  head.every(({ cells }) => {
    const text = textOf(cells[0]);
    return cells.length === 1 && (isCode(text) || /^\d{3}$/.test(text));
  });

/**
 * The heading of an unused column that holds several codes, or several dates. The one in the
 * file's name must not be given to all its rows.
 */
export function rivalOfName(
  name: string,
  header: Header,
  head: readonly Row[],
): string | undefined {
  const rows = head.filter((row) => row.number > header.row);
  return header.headings.find((_, at) => {
    if (header.places.some((place) => place.at === at)) return false;
    const fitting = rows
      .map(({ cells }) => textOf(cells[at]))
      .filter(name === 'code' ? isCode : isDate);
    return fitting.length > rows.length / 2 && new Set(fitting).size > 1;
  });
}
