import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { pino } from 'pino';
import { Jobs, type JobSettings } from '../ledger/jobs/jobs';
import { Ledger, type LedgerSettings } from '../ledger/ledger';
import { Monitor } from '../ledger/monitoring/monitor';
import { probeServer } from './probe-server';

export interface WorkerSettings extends LedgerSettings, Omit<JobSettings, 'logger'> {
  /** Where to answer health checks and Prometheus, if anywhere. */
  readonly port?: number | undefined;
  readonly host: string;
}

/** Runs jobs until SIGTERM or SIGINT, then finishes those under way. A second signal ends it. */
export async function runWorker(settings: WorkerSettings): Promise<void> {
  const logger = pino({ timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
  const stopAsked = nextStopSignal();
  const ledger = await Ledger.open(settings);
  const closers: (() => unknown)[] = [() => ledger.close()];
  try {
    const jobs = await Jobs.open(ledger, { ...settings, logger });
    const monitor = new Monitor(ledger, jobs);
    closers.unshift(
      () => monitor.close(),
      () => jobs.close(),
    );
    let port: number | undefined;
    if (settings.port !== undefined) {
      const server = probeServer(monitor);
      await once(server.listen(settings.port, settings.host), 'listening');
      closers.splice(-1, 0, () => server.close().closeAllConnections());
      port = (server.address() as AddressInfo).port;
    }
    jobs.work();
    logger.info({ port, endOfDay: settings.endOfDay }, 'The worker has started.');
    logger.info({ signal: await stopAsked }, 'The worker is finishing its jobs.');
  } finally {
    for (const close of closers) await close();
  }
  logger.info({}, 'The worker has stopped.');
}

function nextStopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    const stop = (signal: NodeJS.Signals): void => {
      process.off('SIGTERM', stop).off('SIGINT', stop);
      resolve(signal);
    };
    process.on('SIGTERM', stop).on('SIGINT', stop);
  });
}
