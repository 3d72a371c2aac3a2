import type { MarketDate } from '../../../../domain/calendar/market-date';

/** What became of one file's rows. */
export class Tally {
  taken = 0;
  /** Cells that said `null`, `N/A` or the like, in rows that were taken. */
  missing = 0;
  readonly skipped: Record<string, number> = {};
  from: MarketDate | undefined;
  through: MarketDate | undefined;
  /** The number of the last row that was data. */
  lastRow = 0;

  skip(reason: string): undefined {
    this.skipped[reason] = (this.skipped[reason] ?? 0) + 1;
  }

  cover(date: MarketDate): void {
    if (this.from === undefined || date < this.from) this.from = date;
    if (this.through === undefined || date > this.through) this.through = date;
  }
}
