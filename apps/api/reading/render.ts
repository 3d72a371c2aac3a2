import type { Position } from '../../../domain/event';
import { type Answer, type Cell, type Document, isTable, jsonRows } from '../../ledger/answer';
import { toCsv } from '../../ledger/output/csv';
import { attachment, contentType } from '../http/headers';
import type { ReadRequest } from './read-request';

export interface Rendered {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: Uint8Array;
}

export function renderDocument({ mediaType, content, fileName }: Document): Rendered {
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
        ...(insider && { 'ledger-position': String(position) }),
        ...(next && { link: `<${next}>; rel="next"` }),
      },
    };
  };
  if (!isTable(answer)) return withHeaders(answer);

  const { columns, notes = [], details } = answer;
  const page = request.paging.cut(answer.rows);
  const pinned = insider && { 'known-at': String(position) };
  const next = page.next && request.link({ ...page.next, ...pinned });
  if (request.format === 'csv') {
    const content = toCsv(columns, page.rows as Iterable<Record<string, Cell>>, { bom: true });
    return withHeaders({ mediaType: 'text/csv', content, fileName: `${name}.csv` }, next);
  }
  const rows = jsonRows({ columns, rows: page.rows });
  const counts = insider && { position, total: page.total };
  const content = JSON.stringify({ columns, rows, notes, details, ...counts, next });
  return withHeaders({ mediaType: 'application/json; charset=utf-8', content }, next);
}
