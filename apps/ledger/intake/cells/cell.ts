import type { Column } from '../../../../domain/market/column';
import { type Cell, quoted, textOf } from '../grids/grid';
import { readCode } from './codes';
import { type DateOrder, orderShownBy, readDate } from '../../../../domain/calendar/written-date';
import { type DecimalMark, markShownBy, readNumber, shifted, withoutMagnitude } from './numbers';

/** How a file writes what can be written in two ways. */
export interface Style {
  readonly dateOrder?: DateOrder;
  readonly decimalMark?: DecimalMark;
}

export interface Unreadable {
  readonly cause: string;
}

const NO_TEXT = /^(null|NULL|#?[Nn]\/[Aa]( .*)?|[-\u2013\u2014]{1,3})$/;
/** These are missing only where they cannot be a code or a name: NAN is a listed company. */
const NO_FIGURE = /^(null|nan|nat|n\.?a\.?|<na>|none|\\N|\$ ?-)$/i;

export const isNumeric = ({ type }: Column): boolean =>
  type === 'decimal' || type === 'percent' || type === 'fraction';

/** Whether the text stands in for a value that is not known. */
export const saysMissing = (text: string, column: Column): boolean =>
  NO_TEXT.test(text) || ((column.type === 'date' || isNumeric(column)) && NO_FIGURE.test(text));

/** Takes off what protects text from a spreadsheet: `="360"`, or an apostrophe before a formula. */
export function unguarded(cell: Cell | undefined): string {
  const text = textOf(cell);
  if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1);
  return /^'+[=+@-]/.test(text) ? text.slice(1) : text;
}

/** East Asian keyboards type letters and digits in a wide form. */
const narrowed = (text: string): string =>
  text.replace(/[\uff01-\uff5e]+/g, (wide) => wide.normalize('NFKC'));

/** The clean form of a cell that is not empty. */
export function readCell(cell: Cell, column: Column, style: Style): string | Unreadable {
  const text = column.type === 'text' ? unguarded(cell) : narrowed(unguarded(cell));
  const fault = (cause: string): Unreadable => ({
    cause: `${column.name} ${quoted(text)} ${cause}`,
  });
  switch (column.type) {
    case 'text':
      return text.normalize().replaceAll('\u00a0', ' ');
    case 'label':
      return digitsOf(text) ?? text;
    case 'word':
      return text
        .normalize()
        .toLowerCase()
        .replace(/[\s_\u2010-\u2015-]+/g, '-');
    case 'code':
      return readCode(text.replace(/^'/, '')) ?? fault(whyNoCode(text));
    case 'date':
      return readDate(text, style.dateOrder ?? 'day-first')?.date ?? fault(whyNoDate(text, style));
    default: {
      const mark = (typeof cell === 'string' && style.decimalMark) || 'point';
      const [figure, power] = column.rounded ? withoutMagnitude(text) : [text, 0];
      const number = readNumber(figure, mark);
      if (!number) return fault(whyNoNumber(figure, mark));
      if (power > 0 && !number.percent) return shifted(number.value, power);
      if (!number.percent || column.type === 'percent') return number.value;
      return column.type === 'fraction' ? shifted(number.value, -2) : fault('is a percentage');
    }
  }
}

/** An exponent counts only if no digit was lost to it. */
function digitsOf(text: string): string | undefined {
  const [, first, others = '', power] = /^(\d)[.,](\d+)e\+?(\d+)$/i.exec(text) ?? [];
  if (others.length === Number(power)) return first + others;
  const [, whole] = /^(\d+|\d{1,3}(?:[.,\s]\d{3})+)(?:[.,]00?)?$/.exec(text) ?? [];
  return whole?.replace(/\D/g, '');
}

const whyNoCode = (text: string): string =>
  /^[\d.,]+E\+\d+$/i.test(text)
    ? 'is a code that a spreadsheet has turned into a number; format the column as text'
    : "is not a security's code";

function whyNoDate(text: string, { dateOrder }: Style): string {
  const shown = orderShownBy(text);
  if (dateOrder && shown && shown !== 'either' && readDate(text, shown)) {
    return `is ${shown}, but the file is read as ${dateOrder}; write all its dates one way, or set --date-order`;
  }
  return /^\d{5}(\.\d+)?$/.test(text)
    ? "looks like a spreadsheet's count of days; format the column as dates and save it again"
    : 'is not a date, such as 2019-07-31 or 31/07/2019';
}

function whyNoNumber(text: string, mark: DecimalMark): string {
  if (/\d{41}|\de[+-]?\d\d/i.test(text)) return 'has more than 40 digits on one side of the point';
  const shown = markShownBy(text);
  return shown
    ? `needs a decimal ${shown}, but the file is read with a decimal ${mark}; write all its numbers one way, or set --decimal-mark`
    : 'is not a number';
}
