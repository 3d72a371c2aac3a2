import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { FastifyInstance } from 'fastify';
import { Refusal } from '../../../domain/refusal';
import { CONSOLE_POLICY } from './headers';
import { problemOf, sendProblem } from './problem';

const BUILT = join(__dirname, '../../../console');

/** All that is served. No part of a request ever names a file. */
const FILES = [
  ['/', 'index.html', 'text/html; charset=utf-8'],
  ['/console.js', 'console.js', 'text/javascript; charset=utf-8'],
  ['/console.css', 'console.css', 'text/css; charset=utf-8'],
  ['/icon.svg', 'icon.svg', 'image/svg+xml'],
] as const;

/** Serves the console's bundle. It holds no data, so it needs no token. */
export function serveConsole(server: FastifyInstance, folder: string = BUILT): void {
  for (const [path, name, type] of FILES) {
    server.get(path, async (request, reply) => {
      const content = await readFile(join(folder, name)).catch(() => undefined);
      if (!content) {
        const details = { remedy: 'Run `npm run build`.' };
        const refusal = new Refusal('console-not-built', 'The console is not built.', details);
        sendProblem(reply, problemOf(refusal));
        return reply;
      }
      const etag = `"${createHash('sha256').update(content).digest('base64url')}"`;
      reply.headers({
        'content-security-policy': CONSOLE_POLICY,
        'cache-control': 'no-cache',
        etag,
      });
      if (request.headers['if-none-match'] === etag) return reply.status(304).send();
      return reply.type(type).send(content);
    });
  }
}
