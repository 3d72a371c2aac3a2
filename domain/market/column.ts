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
}

/** Clean cells by column name. An empty or missing cell has no entry. */
export type Cells = Readonly<Partial<Record<string, string>>>;

export const CODE_PATTERN = /^[A-Z0-9^][A-Z0-9.^_&/-]{0,19}$/;

export const DATE: Column = { name: 'date', type: 'date' };
export const CODE: Column = { name: 'code', type: 'code' };
