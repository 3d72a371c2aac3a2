import type { Column } from '../../../../domain/market/column';
import { hasAmericanMark } from '../cells/codes';
import { hasShortYear, readDate, type WrittenDate } from '../../../../domain/calendar/written-date';
import { withoutMagnitude } from '../cells/numbers';
import { quoted, type Row, textOf } from '../grids/grid';

const SHORT_YEAR = 'was read with its two-digit year last.';
const ROUNDED = 'was read as written, but a spreadsheet may have dropped its last digits.';
const ABBREVIATED = 'is rounded, and was read as written.';
const UTC_SHIFT =
  'has no time zone. 13:00 and 14:00 in UTC are midnight in Sydney, so these stamps may be in UTC, and each a day before its trading day. If so, write Z after each time, or export the file again in Sydney time.';
const AMERICAN_EVENING =
  "is on the next day in Sydney, and was read so. For an American exchange's dates, remove the times.";
const CUT_OFF =
  'ends the file, with no line end and fewer cells than other rows. Check that the file was not cut off.';
const WESTERN_OFFSET = /-(?!00:?00)\d\d:?\d\d$/;

const dateIn = (text: string): WrittenDate | undefined =>
  readDate(text, 'day-first') ?? readDate(text, 'month-first');

/** Warns, once in a file, of cells that could be read but may have been meant otherwise. */
export class Doubts {
  private readonly raised = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly warn: (warning: string) => void,
  ) {}

  consider(text: string, { type, whole, rounded }: Column, row: number): void {
    if (rounded && withoutMagnitude(text)[1] > 0) this.raise(row, text, ABBREVIATED);
    const [, decimals = '', power] = (whole && /[.,](\d+)e\+?(\d+)$/i.exec(text)) || [];
    if (Number(power) > decimals.length) this.raise(row, text, ROUNDED);
    if (type === 'code' && text.length > 3 && hasAmericanMark(text)) {
      this.warn('Codes marked as American, such as AAPL.US, were read without the mark.');
    }
    if (type !== 'date') return;
    if (hasShortYear(text)) this.raise(row, text, SHORT_YEAR);
    if (!text.includes(':')) return;
    const { date, localTime = '' } = dateIn(text) ?? {};
    if (/^1[34]:00:00$/.test(localTime)) this.raise(row, text, UTC_SHIFT);
    if (WESTERN_OFFSET.test(text) && dateIn(text.replace(WESTERN_OFFSET, ''))?.date !== date)
      this.raise(row, text, AMERICAN_EVENING);
  }

  /** A download that stops within a figure leaves a shorter one that still reads as a number. */
  considerLength({ number, cells, unended }: Row, width: number): void {
    if (unended && cells.length < width) this.raise(number, textOf(cells.at(-1)), CUT_OFF);
  }

  private raise(row: number, text: string, affected: string): void {
    if (this.raised.has(affected)) return;
    this.raised.add(affected);
    this.warn(`${this.file}, row ${row}: ${quoted(text)} ${affected}`);
  }
}
