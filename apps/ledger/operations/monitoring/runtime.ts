import { type Level, type Logger, pino } from 'pino';
import { mailSettingsFrom } from '../../mail/mail-settings';
import { Refusal } from '../../../../domain/refusal';
import { toFailure } from '../../../../domain/failure';
import { proxyFrom } from '../../core/outbound';
import { Jobs, type JobSettings } from '../jobs/jobs';
import type { Ledger } from '../../store/ledger';
import { CheckpointStore } from '../../store/proof/checkpoint-store';
import { usableKeys } from '../../store/proof/sign-checkpoint';
import { Monitor } from './monitor';
import { unknownSettings } from './unknown-settings';

export interface RuntimeSettings extends Omit<JobSettings, 'logger'> {
  readonly logLevel?: Level | undefined;
}

/** What a long-running process has beside its ledger, be it a server or a worker. */
export interface Runtime {
  readonly logger: Logger;
  readonly jobs: Jobs;
  readonly monitor: Monitor;
  /** Waits for the jobs under way. */
  close(): Promise<void>;
}

export async function openRuntime(ledger: Ledger, settings: RuntimeSettings): Promise<Runtime> {
  const { queue, pace, endOfDay, logLevel: level = 'error' } = settings;
  proxyFrom(process.env);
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
  for (const name of unknownSettings(process.env))
    logger.warn({ code: 'unknown-setting' }, `${name} is not a setting, and has no effect.`);
  const mail = mailSettingsFrom(process.env);
  const jobs = await Jobs.open(ledger, { queue, pace, endOfDay, mail, logger });
  if (ledger.settings.store) await warnOfOtherKey(ledger, logger);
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

/** Nodes that each made a key of their own would sign checkpoints that no one pinned key covers. */
async function warnOfOtherKey(ledger: Ledger, logger: Logger): Promise<void> {
  try {
    const checkpoints = new CheckpointStore(ledger.storage.store.blobs);
    const size = (await checkpoints.sizes()).at(-1);
    const last = size === undefined ? undefined : await checkpoints.get(size);
    const [own] = await usableKeys(ledger, (await ledger.view()).book);
    if (!last || last.key.text === own!.verifier.text) return;
    logger.warn(
      { code: 'other-signing-key' },
      'Another key signed the last checkpoint. Name one file in INDEX_LEDGER_SIGNING_KEY on every node.',
    );
  } catch (error) {
    const { code, message } = toFailure(error);
    logger.warn({ code }, message);
  }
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
