import { readCode } from '../cells/codes';
import { readDate } from '../../../../domain/calendar/written-date';
import { type Row, textOf } from '../grids/grid';
import { stemOf } from './file-name';
import { asHeader, type Header } from './header';
import { keyOf } from './headings';
import type { Request } from './request';

/** A header that prices imply, and the code that comes with it. */
export interface Implied {
  readonly header: Header;
  readonly code?: string;
  /** The file has no header, and the order of its columns is assumed. */
  readonly assumed?: boolean;
}

const DAILY = ['code', 'date', 'open', 'high', 'low', 'close', 'volume'];

/** The exchange's daily files have no header: code, date, open, high, low, close, volume. */
export function dailyLayout(head: readonly Row[], request: Request): Implied | undefined {
  const cells = head.at(-1)!.cells.map(textOf);
  const [code = '', date = '', ...figures] = cells.slice(0, DAILY.length);
  const fits =
    cells.findLastIndex((cell) => cell !== '') < DAILY.length &&
    figures.length === DAILY.length - 2 &&
    readCode(code) &&
    (readDate(date, 'day-first') ?? readDate(date, 'month-first')) &&
    figures.every((figure) => !/[a-z]{2}/i.test(figure.replace(/null|nan|aud/i, '')));
  const above = head.slice(0, -1);
  const words = ({ cells }: Row): number =>
    cells.filter((cell) => /^\D+$/.test(textOf(cell))).length;
  // A header that we do not understand may well give another order.
  if (!fits || above.some((row) => words(row) > DAILY.length / 2)) return undefined;
  const title = above.findLast(({ cells }) => cells.filter(Boolean).length === 1);
  const header = asHeader({ number: 0, cells: DAILY }, request);
  return { header: { ...header, row: title?.number ?? 0 }, assumed: true };
}

/** `date,ASX200` in a file named after ASX200: one series, headed by its code. */
export function seriesLayout(row: Row, request: Request, file: string): Implied | undefined {
  const [date = '', heading = '', ...others] = row.cells.map(textOf);
  const code = readCode(heading);
  const named = stemOf(file).split(/[-_ ]/).map(readCode).includes(code);
  if (!code || !named || heading !== heading.toUpperCase() || others.some(Boolean))
    return undefined;
  if (/^(open|high|low|vol|adj|value|bid|ask|return|change|div|share|iwf)/i.test(code))
    return undefined;
  const header = asHeader({ ...row, cells: [date, 'close'] }, request);
  const places = header.places.map((place) => (place.at === 1 ? { ...place, heading } : place));
  return places.length === 2 ? { header: { ...header, places }, code } : undefined;
}

/** yfinance writes three rows: `Price,Close,...`, then `Ticker,BHP.AX,...`, then `Date,,...`. */
export function stackedLayout(rows: readonly Row[], request: Request): Implied | undefined {
  const labels = rows.map((row) => keyOf(textOf(row.cells[0])));
  if (labels.join() !== 'price,ticker,date') return undefined;
  const [figures, tickers, dates] = rows as [Row, Row, Row];
  const header = asHeader({ ...dates, cells: ['Date', ...figures.cells.slice(1)] }, request);
  const close = header.places.find(({ column }) => column.name === 'close');
  const code = close && readCode(textOf(tickers.cells[close.at]));
  const ofOthers = header.places.some(
    ({ at }) => at > 0 && readCode(textOf(tickers.cells[at])) !== code,
  );
  return code && !ofOthers && close.twin === undefined ? { header, code } : undefined;
}
