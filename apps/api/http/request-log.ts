import type { FastifyInstance } from 'fastify';
import type { Runtime } from '../../ledger/operations/monitoring/runtime';
import { BEARERS } from './allow';

/**
 * Times every request, and logs it: a read at the level `debug`, anything else at `info`. Only
 * the route's pattern is written, for an address, a header or a body may hold a secret.
 */
export function observeRequests(server: FastifyInstance, { monitor, logger }: Runtime): void {
  server.addHook('onResponse', (request, { statusCode: status, elapsedTime }, done) => {
    const { method } = request;
    const route = request.routeOptions.url ?? 'unknown';
    monitor.observeRequest(method, route, status, elapsedTime / 1000);
    const by = BEARERS.get(request)?.actor.name;
    logger[method === 'GET' ? 'debug' : 'info'](
      { reqId: request.id, method, route, status, ms: Math.round(elapsedTime), by },
      'A request was answered.',
    );
    done();
  });
}
