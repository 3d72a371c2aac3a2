import { AUD, commonCurrencyNamed } from '../../../../domain/market/currency';
import { type Row, textOf } from '../grids/grid';
import type { Header } from './header';
import { currencyIn, keyOf } from './headings';
import type { Request } from './request';

/** At most a name and its value, as in `Ticker Symbol:,STW`. */
export const isLabel = (cells: readonly string[]): boolean => cells.filter(Boolean).length <= 2;

/** Whether a row above the header is a name and its value, however much it looks like data. */
export function isTitle(row: Row, { headings }: Header): boolean {
  const cells = row.cells.map(textOf).filter(Boolean);
  if (!isLabel(cells)) return false;
  const [name = ''] = cells;
  return (
    name.endsWith(':') ||
    /^(fund )?(ticker|symbol|(asx )?code)/i.test(name) ||
    headings.filter(Boolean).length > 4
  );
}

/** Another currency that a file gives once for all its money, in a heading or in a title. */
export function currencyOf(
  header: Header,
  head: readonly Row[],
  { wanted }: Request,
): string | undefined {
  const sought = wanted.find(({ column }) => column.name === 'currency');
  const money = header.places.find(({ column }) => column.money);
  if (!sought || sought.chosen !== undefined || !money) return undefined;
  const title = head.find(
    ({ number, cells }) => number < header.row && sought.keys.includes(keyOf(textOf(cells[0]))),
  );
  const hasColumn = header.places.some(({ column }) => column === sought.column);
  const currency =
    currencyIn(money.heading)?.currency ??
    (title && !hasColumn ? commonCurrencyNamed(textOf(title.cells[1])) : undefined);
  // `Amount (AUD)` has been converted, whatever a column says of the currency that it was declared in.
  return currency === AUD && !hasColumn ? undefined : currency;
}
