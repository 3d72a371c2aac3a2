import { readQuestion } from '../../ledger/core/ask';
import { flag, integer, oneOf, verbatim } from '../../ledger/core/fields';
import { optional, type Parameter } from '../../ledger/core/parameters';
import { type Query } from '../../ledger/core/query';
import { badParameter, knownAtOf, onlyKnown, type Pair } from '../http/query-string';
import { HTTP_LIMITS } from '../limits';
import { type Given, pagesByPosition, type Paging, pagingOf } from './paging';

export const KNOWN_AT = optional(
  verbatim,
  'Answer as the ledger would have at this position or ISO time. Not for subscribers',
);

/** What every query takes over HTTP, beside its own parameters. */
export function commonParameters(query: Query): Record<string, Parameter> {
  const byPosition = pagesByPosition(query);
  const rows = byPosition ? HTTP_LIMITS.eventPageRows : HTTP_LIMITS.pageRows;
  const common: Record<string, Parameter> = {
    'known-at': KNOWN_AT,
    format: optional(oneOf(['json', 'csv']), 'The default is json'),
    limit: optional(integer(), `The most rows on a page. The default is ${rows}`),
    ...(!byPosition && { offset: optional(integer(), 'The rows to skip') }),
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

export function readRequest(query: Query, { inPath, pairs, accepted }: Sent): ReadRequest {
  const own = Object.keys(query.parameters).filter((name) => !(name in inPath));
  const sent = onlyKnown(pairs, [...own, ...Object.keys(commonParameters(query))]);
  const given = { ...inPath };
  const common: Record<string, string> = {};
  for (const [name, value = ''] of Object.entries(sent)) {
    if (!own.includes(name)) common[name] = value;
    else given[name] = value === '' && query.parameters[name]!.takes === flag ? 'true' : value;
  }

  const { format = accepted } = common;
  if (format !== 'json' && format !== 'csv')
    throw badParameter('format', `format must be json or csv, not "${format}".`);
  readQuestion(query, given);
  return {
    given,
    paging: pagingOf(query, given, { ...common, format }),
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
