import type { MarketDate } from './calendar/market-date';

/** How one table was understood. An archive or a workbook may hold several. */
export interface TableRead {
  /** Its name within the file, if it is not the whole of it. */
  readonly part?: string | undefined;
  /** For example `CSV, semicolons, UTF-16`. */
  readonly form: string;
  /** The file's heading for each of the ledger's columns. */
  readonly columns: Readonly<Record<string, string>>;
  /** The one security that it is about, where only its name or header said so. */
  readonly code?: string | undefined;
  readonly dateOrder?: string | undefined;
  readonly from?: MarketDate | undefined;
  readonly through?: MarketDate | undefined;
  readonly rows: number;
}

/** A file that an import read. */
export interface SourceFile {
  /** Without its folder. */
  readonly name: string;
  /** The kind of its rows, or `definitions`. */
  readonly kind: string;
  readonly bytes: number;
  /** In hexadecimal. */
  readonly sha256: string;
  readonly tables: readonly TableRead[];
  /** The events that it gave rows to, as ranges of positions. For closes, those of the days that it spans. */
  readonly events: readonly (readonly [first: number, last: number])[];
}

/** Where an import's facts came from. */
export interface Provenance {
  readonly files: readonly SourceFile[];
  /** What the user said about reading them. */
  readonly options: object;
}
