import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Closes } from '../../../domain/market/closes';
import type { Cells } from '../../../domain/market/column';

export interface Origin {
  readonly file: string;
  /** As an editor or a spreadsheet numbers it, from 1. */
  readonly row: number;
}

export interface SourceRow extends Origin {
  readonly cells: Cells;
}

/** The most bad rows that one refusal lists. */
export const MAX_PROBLEMS = 100;
/** The most that an import may leave out, since it lists them all. */
export const MAX_LEFT_OUT = 10_000;

/** A day's closes from all the files. A code appears once: a differing repeat is a problem. */
export interface PriceDay {
  readonly date: MarketDate;
  readonly count: number;
  /** Builds the columns anew on each call, so that a large import holds only compact bytes. */
  closes(): Closes;
  /** Where a code's row came from; without a code, the day's first row. */
  origin(code?: string): Origin;
}
