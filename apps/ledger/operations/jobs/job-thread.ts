import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Actor } from '../../../../domain/event';
import type { Ledger } from '../../store/ledger';
import { type Progress, STARTING_AGAIN } from '../../../../projections/progress';
import { LedgerThread } from '../../core/threads/ledger-thread';
import { LONG_IMPORT_BYTES } from './lanes';
import type { Assignment, JobRequest, Result } from './perform';

/** The races that a long import may lose before short writes are made to wait for it. */
const RACES_LOST = 2;

/**
 * Performs requests off the thread that answers HTTP: short ones in turn, since side by side they
 * would only conflict, and long imports on a thread of their own.
 */
export class JobThread {
  private readonly short: LedgerThread<Assignment, Result>;
  private readonly long: LedgerThread<Assignment, Result>;
  private starved: Promise<unknown> | undefined;

  constructor(ledger: Ledger) {
    const file = join(__dirname, 'perform.js');
    this.short = new LedgerThread(ledger, file, () => import('./perform'));
    this.long = new LedgerThread(ledger, file, () => import('./perform'));
  }

  async run(request: JobRequest, actor: Actor, progress?: Progress): Promise<Result> {
    if (!isLong(request)) {
      await this.starved;
      return this.short.run({ request, actor }, progress);
    }
    const running: Promise<Result> = this.long.run({ request, actor }, (task, done, total) => {
      if (task === STARTING_AGAIN && done >= RACES_LOST) this.starved = running.catch(() => null);
      progress?.(task, done, total);
    });
    // Ending the thread gives its memory back.
    return running.finally(() => void this.long.close());
  }

  /** Waits for the requests that it has been given. */
  async close(): Promise<void> {
    await this.long.close();
    await this.short.close();
  }
}

function isLong(request: JobRequest): boolean {
  if (request.kind !== 'import') return false;
  const files = Object.values(request.files).flat();
  return files.reduce((sum, { path }) => sum + statSync(path).size, 0) > LONG_IMPORT_BYTES;
}
