/** Decimals are strings. Numbers are for counts and positions only. */
export type Cell = string | number | boolean | null | undefined;

/** A row may hold more than its table's columns. JSON shows all of it; tables and CSV do not. */
export type Row = Readonly<Record<string, unknown>>;

export interface Table {
  readonly columns: readonly string[];
  readonly rows: readonly Row[];
  /** What a reader should know about the rows. */
  readonly notes?: readonly string[];
  /** More than fits in rows, for programs. The HTTP API sends it beside them. */
  readonly details?: unknown;
}

/** An answer that is not rows: minutes, a report, an attachment. */
export interface Document {
  readonly mediaType: string;
  readonly content: string | Buffer;
  readonly fileName?: string;
}

export type Answer = Table | Document;

export const isTable = (answer: Answer): answer is Table => 'rows' in answer;

/** Rows for JSON, where every column is present and an empty cell is null. */
export function jsonRows({ columns, rows }: Pick<Table, 'columns' | 'rows'>): Row[] {
  return rows.map((row) => {
    const cells: Record<string, unknown> = {};
    for (const column of columns) cells[column] = row[column] ?? null;
    for (const name in row) cells[name] ??= row[name] ?? null;
    return cells;
  });
}
