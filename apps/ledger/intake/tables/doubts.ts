import type { Column } from '../../../../domain/market/column';
import { hasAmericanMark } from '../cells/codes';
import { hasShortYear, readDate } from '../cells/dates';
import { quoted } from '../grids/grid';

const SHORT_YEAR = 'was read with its two-digit year last.';
const ROUNDED = 'was read as written, but a spreadsheet may have dropped its last digits.';
const UTC_SHIFT =
  'has no time zone. 13:00 and 14:00 in UTC are midnight in Sydney, so these stamps may be in UTC, and each a day before its trading day. If so, write Z after each time, or export the file again in Sydney time.';

/** Warns, once in a file, of cells that could be read but may have been meant otherwise. */
export class Doubts {
  private readonly raised = new Set<string>();

  constructor(
    private readonly file: string,
    private readonly warn: (warning: string) => void,
  ) {}

  consider(text: string, { type, whole }: Column, row: number): void {
    const [, decimals = '', power] = (whole && /[.,](\d+)e\+?(\d+)$/i.exec(text)) || [];
    if (Number(power) > decimals.length) this.raise(row, text, ROUNDED);
    if (type === 'code' && text.length > 3 && hasAmericanMark(text)) {
      this.warn('Codes marked as American, such as AAPL.US, were read without the mark.');
    }
    if (type !== 'date') return;
    if (hasShortYear(text)) this.raise(row, text, SHORT_YEAR);
    if (!text.includes(':')) return;
    const { localTime = '' } = readDate(text, 'day-first') ?? readDate(text, 'month-first') ?? {};
    if (/^1[34]:00:00$/.test(localTime)) this.raise(row, text, UTC_SHIFT);
  }

  private raise(row: number, text: string, doubt: string): void {
    if (this.raised.has(doubt)) return;
    this.raised.add(doubt);
    this.warn(`${this.file}, row ${row}: ${quoted(text)} ${doubt}`);
  }
}
