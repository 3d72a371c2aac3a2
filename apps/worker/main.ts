import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Ledger } from '../ledger/store/ledger';
import {
  cannotListen,
  type RuntimeSettings,
  openRuntime,
} from '../ledger/operations/monitoring/runtime';
import { probeServer } from './probe-server';

export interface WorkerSettings extends RuntimeSettings {
  /** Where to answer health checks and Prometheus, if anywhere. */
  readonly port?: number | undefined;
  readonly host: string;
}

export interface RunningWorker {
  /** Takes no more jobs, and finishes those under way. The ledger stays open. */
  close(): Promise<void>;
}

export async function startWorker(
  ledger: Ledger,
  settings: WorkerSettings,
): Promise<RunningWorker> {
  const { port, host, endOfDay } = settings;
  const runtime = await openRuntime(ledger, settings);
  const server = probeServer(runtime.monitor);
  if (port !== undefined) {
    await once(server.listen(port, host), 'listening').catch(async (error: unknown) => {
      await runtime.close();
      throw cannotListen(error, port, host);
    });
  }
  runtime.jobs.work();
  const address = server.address() as AddressInfo | null;
  runtime.logger.info({ port: address?.port, endOfDay }, 'The worker has started.');
  return {
    async close() {
      runtime.logger.info({}, 'The worker is finishing its jobs.');
      await runtime.close();
      server.close().closeAllConnections();
      runtime.logger.info({}, 'The worker has stopped.');
    },
  };
}
