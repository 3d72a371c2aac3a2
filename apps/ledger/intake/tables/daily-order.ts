import { Refusal } from '../../../../domain/refusal';
import { type Row, textOf } from '../grids/grid';

// A file with no header is assumed to give open, high, low and close. Its figures can disprove that,
// because a day's open and close lie between its low and its high. No level rests on these floats.

const FIRST_PRICE = 2;
const TELLING_ROWS = 12;
const MOST_ROWS = 300;

type Prices = readonly [number, number, number, number];

/** A row's four prices, unless they would fit any order or are only placeholders. */
function pricesIn({ cells }: Row): Prices | undefined {
  const prices = cells
    .slice(FIRST_PRICE, FIRST_PRICE + 4)
    .map((cell) => Number(textOf(cell).replace('$', '').replace(',', '.')));
  const telling =
    prices.length === 4 &&
    prices.every((price) => price > 0) &&
    (prices[0] !== prices[1] || prices[1] !== prices[2]);
  return telling ? (prices as unknown as Prices) : undefined;
}

const areExtremes = (prices: Prices, a: number, b: number): boolean =>
  prices.every((price) => (price - prices[a]!) * (price - prices[b]!) <= 0);

/** Whether more rows should be seen before the order is judged. */
export const orderIsOpen = (head: readonly Row[]): boolean =>
  head.length < MOST_ROWS &&
  (head.length % TELLING_ROWS !== 0 || head.filter(pricesIn).length < TELLING_ROWS / 2);

/** Refuses rows whose figures do not fit the usual order. A stray close is forgiven. */
export function checkDailyOrder(file: string, head: readonly Row[]): void {
  const telling = head.flatMap((row) => {
    const prices = pricesIn(row);
    return prices ? { row, prices } : [];
  });
  const misfits = telling.filter(({ prices }) => !areExtremes(prices, 1, 2));
  const fitsOther = (a: number, b: number): boolean =>
    telling.filter(({ prices }) => !areExtremes(prices, a, b)).length * 2 < misfits.length;
  const [first, second] = misfits;
  if (!first || misfits.length * 4 <= telling.length) return;
  if (!second && !fitsOther(2, 3) && !fitsOther(0, 1)) return;
  const likely = fitsOther(2, 3)
    ? "They fit open, close, high, low: if that is the order, add --column 'close=#4'."
    : "Give the close's position, as in --column 'close=#4', or add a header.";
  throw new Refusal(
    'column-ambiguous',
    `${file} has no header, and its figures do not fit the usual order of code, date, open, high, low, close, volume. In ${misfits.length} of the ${telling.length} rows tested, such as row ${first.row.number}, the open or the close would lie outside the low and the high.`,
    { remedy: `${likely} If the usual order is right, add --column 'close=#6'.` },
  );
}
