import { checkParameters } from '../../ledger/core/ask';
import type { Query, QueryParameter } from '../../ledger/core/query';
import { badParameter, knownAtOf, onlyKnown, type Pair } from '../http/query-string';
import { HTTP_LIMITS } from '../limits';
import { type Given, pagesByPosition, type Paging, pagingOf } from './paging';

export const KNOWN_AT: QueryParameter = {
  description: 'Answer as the ledger would have at this position or ISO time. Not for subscribers',
  takes: 'text',
};

/** What every query takes over HTTP, beside its own parameters. */
export function commonParameters(query: Query<never>): Record<string, QueryParameter> {
  const byPosition = pagesByPosition(query);
  const rows = byPosition ? HTTP_LIMITS.eventPageRows : HTTP_LIMITS.pageRows;
  const common: Record<string, QueryParameter> = {
    'known-at': KNOWN_AT,
    format: { description: 'The default is json', takes: ['json', 'csv'] },
    limit: { description: `The most rows on a page. The default is ${rows}`, takes: 'count' },
    ...(!byPosition && { offset: { description: 'The rows to skip', takes: 'count' } }),
  };
  return Object.fromEntries(Object.entries(common).filter(([name]) => !(name in query.parameters)));
}

export interface ReadRequest {
  /** The query's own parameters. */
  readonly given: Given;
  readonly paging: Paging;
  readonly knownAt: string | undefined;
  readonly format: 'json' | 'csv';
  /** The request's own address, with some parameters changed. */
  link(changes: Given): string;
}

/** What a caller sent, as plain data. */
export interface Sent {
  readonly inPath: Given;
  readonly pairs: readonly Pair[];
  /** The format that the Accept header asks for. */
  readonly accepted: ReadRequest['format'];
}

export function readRequest(query: Query<never>, { inPath, pairs, accepted }: Sent): ReadRequest {
  const own = Object.keys(query.parameters).filter((name) => !(name in inPath));
  const sent = onlyKnown(pairs, [...own, ...Object.keys(commonParameters(query))]);
  const given = { ...inPath };
  const common: Record<string, string> = {};
  for (const [name, value = ''] of Object.entries(sent)) {
    if (!own.includes(name)) common[name] = value;
    else given[name] = value === '' && query.parameters[name]!.takes === 'flag' ? 'true' : value;
  }

  const { format = accepted } = common;
  if (format !== 'json' && format !== 'csv')
    throw badParameter('format', `format must be json or csv, not "${format}".`);
  return {
    given,
    paging: pagingOf(query, checkParameters(query, given), { ...common, format }),
    knownAt: knownAtOf(common['known-at']),
    format,
    link(changes) {
      const path = query.path.replace(/\{([^}]+)\}/g, (_, name: string) =>
        encodeURIComponent(inPath[name]!),
      );
      return `/v1${path}?${new URLSearchParams({ ...sent, ...changes } as Record<string, string>)}`;
    },
  };
}
