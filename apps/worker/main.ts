import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import type { Ledger } from '../ledger/store/ledger';
import { cannotListen, type NodeSettings, openNode } from '../ledger/operations/monitoring/node';
import { probeServer } from './probe-server';

export interface WorkerSettings extends NodeSettings {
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
  const node = await openNode(ledger, settings);
  const server = probeServer(node.monitor);
  if (port !== undefined) {
    await once(server.listen(port, host), 'listening').catch(async (error: unknown) => {
      await node.close();
      throw cannotListen(error, port, host);
    });
  }
  node.jobs.work();
  const address = server.address() as AddressInfo | null;
  node.logger.info({ port: address?.port, endOfDay }, 'The worker has started.');
  return {
    async close() {
      node.logger.info({}, 'The worker is finishing its jobs.');
      await node.close();
      server.close().closeAllConnections();
      node.logger.info({}, 'The worker has stopped.');
    },
  };
}
