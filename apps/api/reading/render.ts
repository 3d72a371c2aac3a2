import type { Position } from '../../../domain/event';
import {
  type Answer,
  type Cell,
  type Document,
  isTable,
  jsonRows,
} from '../../../projections/answer';
import { toCsv } from '../../ledger/core/output/csv';
import { attachment, contentType } from '../http/headers';
import { BYTES_WORTH_COMPRESSING, type DeflatedEnd, deflateEnd, gzipped } from './compression';
import type { ReadRequest } from './read-request';

const POSITION = 'ledger-position';

export interface Rendered {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
  /** Of a long page of rows, for a caller who takes gzip: all that follows its position. */
  readonly deflated?: DeflatedEnd | undefined;
}

function renderDocument({ mediaType, content, fileName }: Document): Rendered {
  return {
    headers: {
      'content-type': contentType(mediaType),
      ...(fileName && { 'content-disposition': attachment(fileName) }),
    },
    body: typeof content === 'string' ? Buffer.from(content) : content,
  };
}

/** A caller who is given no position is given no count either, and a link that holds neither. */
export function render(
  name: string,
  { answer, position }: { answer: Answer; position?: Position },
  request: ReadRequest,
): Rendered {
  const insider = position !== undefined;
  const withHeaders = (document: Document, next?: string): Rendered => {
    const { headers, body } = renderDocument(document);
    return {
      body,
      headers: {
        ...headers,
        ...(insider && { [POSITION]: String(position) }),
        ...(next && { link: `<${next}>; rel="next"` }),
      },
    };
  };
  if (!isTable(answer)) return withHeaders(answer);

  const { columns, notes = [], details } = answer;
  const page = request.paging.cut(answer.rows);
  const pinned = insider && { 'known-at': String(position) };
  const next = page.next && request.link({ ...page.next, ...pinned });
  const asPage = (document: Document, opening = ''): Rendered => {
    const plain = withHeaders(document, next);
    if (!request.takesGzip || plain.body.length < BYTES_WORTH_COMPRESSING) return plain;
    return { ...plain, deflated: deflateEnd(plain.body.subarray(opening.length)) };
  };
  if (request.format === 'csv') {
    const content = toCsv(columns, page.rows as Iterable<Record<string, Cell>>, { bom: true });
    return asPage({ mediaType: 'text/csv', content, fileName: `${name}.csv` });
  }
  const rows = jsonRows({ columns, rows: page.rows });
  const counts = insider && { position, total: page.total };
  const content = JSON.stringify({ ...counts, columns, rows, notes, details, next });
  return asPage(
    { mediaType: 'application/json; charset=utf-8', content },
    insider ? openingAt(position) : '',
  );
}

const openingAt = (position: Position | string): string => `{"position":${position}`;

const compressed = new WeakMap<Rendered, Rendered>();

/** A response as it travels. */
export function encoded(response: Rendered): Rendered {
  const { headers, body, deflated } = response;
  if (!deflated) return response;
  if (!compressed.has(response))
    compressed.set(response, {
      headers: { ...headers, 'content-encoding': 'gzip', vary: 'accept-encoding' },
      body: gzipped(body, deflated),
    });
  return compressed.get(response)!;
}

/** A page of rows that still holds at a later position. In JSON the position comes first. */
export function atPosition(page: Rendered, position: Position): Rendered {
  const { headers, body } = page;
  if (!headers[POSITION]) return page;
  const [earlier, later] = [headers[POSITION], position].map(openingAt);
  return {
    ...page,
    headers: { ...headers, [POSITION]: String(position) },
    body: headers['content-type']!.startsWith('application/json')
      ? Buffer.concat([Buffer.from(later!), body.subarray(earlier!.length)])
      : body,
  };
}
