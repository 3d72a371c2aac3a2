/** A calendar date in the exchange's zone, as `2019-07-01`. Dates sort as text. */
export type MarketDate = string & { readonly brand: 'MarketDate' };

/** A calendar month, as `2019-07`. */
export type Month = string & { readonly brand: 'Month' };

/** Before every date that the ledger accepts. */
export const BEGINNING = '1800-01-01' as MarketDate;
/** No day yet, or no lower bound. It is falsy, and sorts before `BEGINNING` too. */
export const NO_DATE = '' as MarketDate;
/** After every date that the ledger accepts. */
export const END = '9000-01-01' as MarketDate;

export const MONDAY = 1;
export const FRIDAY = 5;
const SATURDAY = 6;
const SUNDAY = 7;

export const DAY_MS = 86_400_000;
const pad = (part: number, width: number): string => String(part).padStart(width, '0');

export function dateOf(year: number, month: number, day: number): MarketDate {
  return `${pad(year, 4)}-${pad(month, 2)}-${pad(day, 2)}` as MarketDate;
}

export const yearOf = (date: MarketDate | Month): number => Number(date.slice(0, 4));
export const monthNumberOf = (date: MarketDate | Month): number => Number(date.slice(5, 7));
export const dayOf = (date: MarketDate): number => Number(date.slice(8, 10));
export const monthOf = (date: MarketDate): Month => date.slice(0, 7) as Month;

function epochDay(date: MarketDate): number {
  return Date.UTC(yearOf(date), monthNumberOf(date) - 1, dayOf(date)) / DAY_MS;
}

export function addDays(date: MarketDate, days: number): MarketDate {
  const moved = new Date((epochDay(date) + days) * DAY_MS);
  return dateOf(moved.getUTCFullYear(), moved.getUTCMonth() + 1, moved.getUTCDate());
}

/** A real date, written in ISO form, from 1900 to 2999. */
export function isMarketDate(text: unknown): text is MarketDate {
  return (
    typeof text === 'string' &&
    /^(19|2\d)\d\d-\d\d-\d\d$/.test(text) &&
    addDays(text as MarketDate, 0) === text
  );
}

export function isMonth(text: unknown): text is Month {
  return typeof text === 'string' && isMarketDate(`${text}-01`);
}

export function daysBetween(from: MarketDate, to: MarketDate): number {
  return epochDay(to) - epochDay(from);
}

/** Monday is 1 and Sunday is 7. */
export function weekdayOf(date: MarketDate): number {
  return new Date(epochDay(date) * DAY_MS).getUTCDay() || SUNDAY;
}

export const isWeekend = (date: MarketDate): boolean => weekdayOf(date) >= SATURDAY;

export function shiftMonth(month: Month, months: number): Month {
  const count = yearOf(month) * 12 + monthNumberOf(month) - 1 + months;
  return monthOf(dateOf(Math.floor(count / 12), (count % 12) + 1, 1));
}

export const firstDayOf = (month: Month): MarketDate => `${month}-01` as MarketDate;
export const lastDayOf = (month: Month): MarketDate =>
  addDays(firstDayOf(shiftMonth(month, 1)), -1);

/** The same day of another month, or that month's last day if it is shorter. */
export function addMonths(date: MarketDate, months: number): MarketDate {
  const month = shiftMonth(monthOf(date), months);
  return earlier(dateOf(yearOf(month), monthNumberOf(month), dayOf(date)), lastDayOf(month));
}

/** For example the third Friday: `nthWeekday('2019-09', 3, FRIDAY)`. */
export function nthWeekday(month: Month, nth: number, weekday: number): MarketDate {
  const first = firstDayOf(month);
  return addDays(first, ((weekday - weekdayOf(first) + 7) % 7) + 7 * (nth - 1));
}

export const earlier = (a: MarketDate, b: MarketDate): MarketDate => (a < b ? a : b);
export const later = (a: MarketDate, b: MarketDate): MarketDate => (a > b ? a : b);

/** How many of the sorted dates fall on or before `date`. */
export function countThrough(sorted: readonly MarketDate[], date: MarketDate): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= date) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The sorted dates after `after`, up to and including `through`. */
export function datesBetween(
  sorted: readonly MarketDate[],
  after: MarketDate,
  through: MarketDate,
): MarketDate[] {
  return sorted.slice(countThrough(sorted, after), countThrough(sorted, through));
}
