import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Problem } from '../../../domain/refusal';
import type { SourceRow, PriceDay } from '../../../projections/recording/facts/reported-rows';

/** A file, archive or folder to read. */
export interface Source {
  /** What the user calls it. Messages use this, and it may give a security's code. */
  readonly name: string;
  readonly path: string;
  /** Of a file's bytes, where its door has hashed them. */
  readonly sha256?: string;
  /** What `stampOf` gave just before that. */
  readonly stamp?: string | undefined;
}

/** What a user may say about a file that cannot say it for itself. */
export interface IntakeOptions {
  /** The file's heading for a column of ours: `{ close: 'Last' }`. */
  readonly columns?: Readonly<Record<string, string>>;
  /** One value for every row: `{ index: 'asx-200', date: '2019-06-28' }`. */
  readonly set?: Readonly<Record<string, string>>;
  readonly sheet?: string;
  readonly encoding?: string;
  readonly dateOrder?: 'day-first' | 'month-first';
  readonly decimalMark?: 'point' | 'comma';
  /** Record the good rows, and list the others. */
  readonly skipBadRows?: boolean;
  /** The rows are the whole of a list, so what they leave out is removed from it. */
  readonly replace?: boolean;
  /** Keep the files themselves beside the log. */
  readonly keep?: boolean;
}

/** How one file was understood. */
export interface DetectedLayout {
  readonly file: string;
  /** For example `CSV, semicolons, UTF-16`. */
  readonly form: string;
  /** The file's heading for each column of ours. */
  readonly columns: Readonly<Record<string, string>>;
  /** Columns whose one value came from the file's name or header. */
  readonly named: readonly string[];
  /** The file's other headings. */
  readonly ignored: readonly string[];
  readonly dateOrder?: string;
  readonly from?: MarketDate;
  readonly through?: MarketDate;
  readonly taken: number;
  /** Optional cells of those rows that said `null`, `N/A` or the like. */
  readonly missing: number;
  /** Rows left out, by the reason. */
  readonly skipped: Readonly<Record<string, number>>;
}

export interface Reading {
  readonly understood: readonly DetectedLayout[];
  readonly warnings: readonly string[];
  /** Rows that could not be read, up to `MAX_PROBLEMS`. The good rows are still returned. */
  readonly problems: readonly Problem[];
  /** How many there were in all. */
  readonly problemCount: number;
  /** How many of them contradict another row, so that neither can be called the bad one. */
  readonly clashes: number;
}

export interface TableReading extends Reading {
  readonly rows: readonly SourceRow[];
}

export interface PriceReading extends Reading {
  /** Oldest first. */
  readonly days: readonly PriceDay[];
}
