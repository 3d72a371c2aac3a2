import type { Readable } from 'node:stream';
import type { FastifyInstance } from 'fastify';
import { Reply } from './reply';

const OWN_PAGE =
  "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' data:; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

export const CONSOLE_POLICY = `${OWN_PAGE}; style-src 'self'; require-trusted-types-for 'script'`;
/** Swagger UI sets styles inline. */
const DOCS_POLICY = `${OWN_PAGE}; style-src 'self' 'unsafe-inline'`;
/** A paper or a report that is opened in a browser can show itself and do nothing else. */
const DATA_POLICY =
  "sandbox; default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";

export function addSafeHeaders(server: FastifyInstance): void {
  server.addHook('onRequest', (request, reply, done) => {
    reply.headers({
      'content-security-policy': request.url.startsWith('/docs') ? DOCS_POLICY : DATA_POLICY,
      'x-content-type-options': 'nosniff',
      'referrer-policy': 'no-referrer',
      'cross-origin-resource-policy': 'same-origin',
      'cache-control': 'no-store',
    });
    done();
  });
}

const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+(; ?charset=[\w-]+)?$/;

/** A document's media type may be a user's text. */
export function contentType(mediaType: string): string {
  if (!MEDIA_TYPE.test(mediaType)) return 'application/octet-stream';
  return /^text\/[^;]+$/.test(mediaType) ? `${mediaType}; charset=utf-8` : mediaType;
}

/** RFC 6266: a plain name for every client, and the true one for those that read it. */
export function attachment(fileName: string): string {
  const name = fileName.replace(/[\p{Cc}\p{Cs}/\\]/gu, '_');
  const encoded = encodeURIComponent(name).replace(
    /['()*]/g,
    (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`,
  );
  return `attachment; filename="${name.replace(/[^\w .-]/g, '_')}"; filename*=UTF-8''${encoded}`;
}

export const zipFile = (content: Readable, name: string, headers: Reply['headers'] = {}): Reply =>
  new Reply(content, {
    ...headers,
    'content-type': 'application/zip',
    'content-disposition': attachment(name),
  });
