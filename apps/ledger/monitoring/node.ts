import { type Level, type Logger, pino } from 'pino';
import { Refusal } from '../../../domain/refusal';
import { Jobs, type JobSettings } from '../jobs/jobs';
import type { Ledger } from '../ledger';
import { Monitor } from './monitor';

export interface NodeSettings extends Omit<JobSettings, 'logger'> {
  readonly logLevel?: Level | undefined;
}

/** What a long-running process has beside its ledger, be it a server or a worker. */
export interface Node {
  readonly logger: Logger;
  readonly jobs: Jobs;
  readonly monitor: Monitor;
  /** Waits for the jobs under way. */
  close(): Promise<void>;
}

export async function openNode(ledger: Ledger, settings: NodeSettings): Promise<Node> {
  const { queue, endOfDay, logLevel: level = 'error' } = settings;
  const logger = pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      formatters: { level: (label) => ({ level: label }) },
      // A client library's error can carry its whole configuration, password and all.
      serializers: { err: ({ code, stack }: NodeJS.ErrnoException) => ({ code, stack }) },
    },
    process.stderr,
  );
  const jobs = await Jobs.open(ledger, { queue, endOfDay, logger });
  const monitor = new Monitor(ledger, jobs);
  return {
    logger,
    jobs,
    monitor,
    async close() {
      await jobs.close();
      await monitor.close();
    },
  };
}

/** What to throw for a failure to start listening. */
export function cannotListen(error: unknown, port: number, host: string): unknown {
  const { syscall, code } = error as NodeJS.ErrnoException;
  if (!syscall) return error;
  const cause = code === 'EADDRINUSE' ? 'it is in use' : code;
  return new Refusal('cannot-listen', `Cannot listen on port ${port} of ${host}: ${cause}.`, {
    remedy: 'Choose another with --port or --host. Port 0 takes any free port.',
  });
}
