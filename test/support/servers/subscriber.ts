import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type OutgoingHttpHeaders } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { LOOPBACK } from './ports';

export interface Delivery {
  path: string;
  headers: IncomingHttpHeaders;
  body: string;
}

const closers: (() => void)[] = [];
afterAll(() => closers.forEach((close) => close()));

/** A subscriber's endpoint on loopback. It answers with each status, or status and headers, in turn, and then 204. */
export async function subscriber(...answers: (number | [number, OutgoingHttpHeaders])[]) {
  const received: Delivery[] = [];
  const server = createServer(async (request, response) => {
    received.push({ path: request.url!, headers: request.headers, body: await text(request) });
    const [status, headers] = [answers.shift() ?? 204].flat() as [number, OutgoingHttpHeaders?];
    response.writeHead(status, { location: '/elsewhere', ...headers }).end();
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  const close = () => void server.close().closeAllConnections();
  closers.push(close);
  const origin = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`;
  return { origin, url: `${origin}/private-path`, received, close };
}

/** The check that the manual gives to receivers. */
export function isSignedWith(secret: string, { headers, body }: Delivery) {
  const signature = createHmac('sha256', Buffer.from(secret.replace('whsec_', ''), 'base64'))
    .update([headers['webhook-id'], headers['webhook-timestamp'], body].join('.'))
    .digest('base64');
  return `${headers['webhook-signature']}`.split(' ').includes(`v1,${signature}`);
}
