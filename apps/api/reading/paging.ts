import type { Row } from '../../../projections/answer';
import type { Query } from '../../ledger/core/query';
import { HTTP_LIMITS } from '../limits';

export type Given = Readonly<Partial<Record<string, string>>>;

export interface Page {
  readonly rows: readonly Row[];
  readonly total?: number;
  /** The parameters that differ on the next page, if there is one. */
  readonly next?: Given | undefined;
}

export interface PageWanted {
  readonly format?: 'json' | 'csv' | undefined;
  readonly limit?: number | undefined;
  readonly offset?: number | undefined;
}

export interface Paging {
  /** What to ask the query. */
  readonly given: Given;
  cut(rows: readonly Row[]): Page;
}

/** A query that can start after a position and stop early is never asked for more than a page. */
export const pagesByPosition = ({ parameters }: Query): boolean =>
  ['after', 'before', 'first', 'last'].every((name) => name in parameters);

export function pagingOf(query: Query, given: Given, asked: PageWanted): Paging {
  const { limit, offset: start = 0 } = asked;
  const isFile = asked.format === 'csv';
  if (pagesByPosition(query))
    return byPosition(given, limit ?? HTTP_LIMITS[isFile ? 'maxPageRows' : 'eventPageRows']);
  const end = start + (limit ?? (isFile ? Infinity : HTTP_LIMITS.pageRows));
  return {
    given,
    cut: (rows) => ({
      rows: rows.slice(start, end),
      total: rows.length,
      next: end < rows.length ? { offset: String(end) } : undefined,
    }),
  };
}

/** With `last`, the pages run from the newest back to the oldest. */
function byPosition(given: Given, limit: number): Paging {
  const end = given.last === undefined ? 'first' : 'last';
  const wanted = Number(given[end] ?? Infinity);
  return {
    given: { ...given, [end]: String(Math.min(wanted, limit + 1)) },
    cut(all) {
      if (all.length <= limit) return { rows: all };
      const rows = end === 'first' ? all.slice(0, limit) : all.slice(-limit);
      const edge =
        end === 'first'
          ? { after: String(rows.at(-1)!.position) }
          : { before: String(rows[0]!.position) };
      return { rows, next: { ...edge, ...(wanted < Infinity && { [end]: `${wanted - limit}` }) } };
    },
  };
}
