import type { MarketDate } from '../calendar/market-date';

/**
 * How a cell is read, and the clean form in which the domain receives it.
 *
 * - `date`: `2019-07-01`
 * - `code`: upper case, without an exchange's prefix or suffix
 * - `text`: trimmed, otherwise as written
 * - `label`: text, or a code in digits that a program may have written as a number: `4510.0` is `4510`
 * - `word`: text in lower case, with hyphens between its words: `special-dividend`
 * - `decimal`: a `DecimalText`
 * - `percent`: a `DecimalText` out of 100; `85%` and `85` are both `85`
 * - `fraction`: a `DecimalText` out of 1; `85%` and `0.85` are both `0.85`
 */
export type ColumnType =
  'date' | 'code' | 'text' | 'label' | 'word' | 'decimal' | 'percent' | 'fraction';

export interface Column {
  readonly name: string;
  readonly type: ColumnType;
  /** The column may be absent and its cells empty. */
  readonly optional?: boolean;
  /** It holds counts, so `1,234` can only have a thousands separator. */
  readonly whole?: boolean;
  /**
   * Other headings in common use, best first. Letter case, spaces and punctuation do not count.
   * The column's own name is the best of all, unless it is listed here.
   */
  readonly aliases?: readonly string[];
  /** Words in a heading that may mean this optional column, but too loosely for it to be taken. */
  readonly resembles?: readonly string[];
  /** Its figures may be rounded to thousands, millions or billions: `5.32M`. */
  readonly rounded?: boolean;
  /** It holds money, so a currency in its heading or beside its figure is the row's `currency`. */
  readonly money?: boolean;
  /** A cell such as `2:1` is the row's `ratio`. */
  readonly takesRatio?: boolean;
  /** A date before 1900 is before the record begins, and so as good as none. */
  readonly historic?: boolean;
  /** A row is left out and counted, for this reason, if the cell is empty or fits the pattern. */
  readonly unstated?: { readonly pattern: RegExp; readonly reason: string };
  /**
   * Makes it a guard: a column that is not recorded, but that can change what its row means. It
   * gives the cause for refusing the row, if the cell does.
   */
  readonly objection?: (text: string) => string | undefined;
}

/** Clean cells by column name. An empty or missing cell has no entry. */
export type Cells = Readonly<Partial<Record<string, string>>> & { readonly date?: MarketDate };

/** The cell of another column whose type is `date`. */
export const dateIn = (cells: Cells, name: string): MarketDate | undefined =>
  cells[name] as MarketDate | undefined;

export const CODE_PATTERN = /^[A-Z0-9^][A-Z0-9.^_&/-]{0,19}$/;

export const DATE: Column = { name: 'date', type: 'date' };
/** Beside an ex-date, a plain `Date` is some other day. */
export const EX_DATE_HEADINGS: readonly string[] = [
  ...['ex date', 'ex dividend date', 'ex div date', 'ex distribution date', 'ex entitlement date'],
  ...['dividend ex date', 'dvd ex dt', 'ex/eff date', 'ex day', 'xd date'],
];
export const EX_DATE: Column = { ...DATE, aliases: [...EX_DATE_HEADINGS, 'date'] };
export const CODE: Column = { name: 'code', type: 'code' };
