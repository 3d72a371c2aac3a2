import { join } from 'node:path';
import type { Actor } from '../../../../domain/event';
import type { Ledger } from '../../store/ledger';
import type { Progress } from '../../../../projections/progress';
import { LedgerThread } from '../../core/threads/ledger-thread';
import type { Assignment, JobRequest, Result } from './perform';

/** Performs orders one at a time, off the thread that answers requests. */
export class JobThread {
  private readonly thread: LedgerThread<Assignment, Result>;

  constructor(ledger: Ledger) {
    const file = join(__dirname, 'perform.js');
    this.thread = new LedgerThread(ledger, file, () => import('./perform'));
  }

  run(request: JobRequest, actor: Actor, progress?: Progress): Promise<Result> {
    return this.thread.run({ request, actor }, progress);
  }

  /** Waits for the orders that it has been given. */
  close(): Promise<void> {
    return this.thread.close();
  }
}
