import { createServer, type Server } from 'node:http';
import type { Monitor } from '../ledger/operations/monitoring/monitor';

type Reply = readonly [status: number, mediaType: string, body: string];

const json = (status: number, body: object): Reply => [
  status,
  'application/json',
  JSON.stringify(body),
];

/** All that a worker serves: liveness, readiness and metrics. */
export function probeServer(monitor: Monitor): Server {
  async function answer(path: string | undefined): Promise<Reply> {
    if (path === '/health') return json(200, { status: 'ok' });
    if (path === '/metrics') return [200, monitor.registry.contentType, await monitor.metrics()];
    if (path !== '/ready') return json(404, { paths: ['/health', '/ready', '/metrics'] });
    const readiness = await monitor.readiness();
    // Taking jobs is all that a worker is for.
    const ready = readiness.ready && readiness.queue === 'up';
    return json(ready ? 200 : 503, { ...readiness, ready });
  }
  return createServer(async (request, response) => {
    const [status, mediaType, body] = await answer(request.url?.split('?')[0]);
    response.writeHead(status, { 'content-type': mediaType }).end(body);
  });
}
