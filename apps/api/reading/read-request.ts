import { readQuestion } from '../../ledger/core/ask';
import type { Value } from '../../ledger/core/field-declarations';
import { flag, integer, oneOf } from '../../ledger/core/fields';
import {
  optional,
  type Parameter,
  parametersOf,
  readParameters,
} from '../../ledger/core/parameters';
import type { Query } from '../../ledger/core/query';
import { HTTP_LIMITS } from '../limits';
import { KnownAt } from './known-at';
import { type Given, pagesByPosition, type PageWanted, type Paging, pagingOf } from './paging';

/** The released description gives `limit` no bounds, and a description may only be eased. */
const pageSize: Value<number> = {
  ...integer(1, HTTP_LIMITS.maxPageRows),
  schema: integer().schema,
};

/** What every query takes over HTTP, beside its own parameters. */
export function commonParameters(query: Query): Record<string, Parameter> {
  const byPosition = pagesByPosition(query);
  const rows = byPosition ? HTTP_LIMITS.eventPageRows : HTTP_LIMITS.pageRows;
  const common: Record<string, Parameter> = {
    ...parametersOf(KnownAt),
    format: optional(oneOf(['json', 'csv']), 'The default is json'),
    limit: optional(pageSize, `The most rows on a page. The default is ${rows}`),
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
  readonly takesGzip: boolean;
  /** The request's own address, with some parameters changed. */
  link(changes: Given): string;
}

/** What a caller sent, as plain data. */
export interface Sent {
  readonly inPath: Given;
  readonly inQuery: Readonly<Record<string, string | string[]>>;
  /** The format that the Accept header asks for. */
  readonly accepted: ReadRequest['format'];
  readonly takesGzip: boolean;
}

export function readRequest(
  query: Query,
  { inPath, inQuery, accepted, takesGzip }: Sent,
): ReadRequest {
  const own = Object.entries(query.parameters).filter(([name]) => !(name in inPath));
  const read = readParameters({ ...Object.fromEntries(own), ...commonParameters(query) }, inQuery);
  const given = { ...inPath };
  for (const [name, { takes }] of own) {
    if (read[name] === undefined) continue;
    given[name] = String(takes === flag ? read[name] : inQuery[name]);
    delete (read as Record<string, unknown>)[name];
  }
  readQuestion(query, given);
  const { format = accepted, 'known-at': knownAt, ...page } = read as PageWanted & KnownAt;
  return {
    given,
    paging: pagingOf(query, given, { ...page, format }),
    knownAt,
    format,
    takesGzip,
    link(changes) {
      const path = query.path.replace(/\{([^}]+)\}/g, (_, name: string) =>
        encodeURIComponent(inPath[name]!),
      );
      return `/v1${path}?${new URLSearchParams({ ...inQuery, ...changes } as Record<string, string>)}`;
    },
  };
}
