import { type Failure, INTERNAL_ERROR, toFailure } from '../../../../domain/failure';
import { pause } from '../../store/log/outage';
import { type Progress, type JobProgress } from '../../../../projections/progress';
import { type Job, type Lane, LEASE_MS, type Logger, type Outcome, type Standing } from './job';
import type { JobStore } from './job-store';

/** What came of a run. With a failure it is a result that left work undone. */
export type Ending = Pick<Outcome, 'result' | 'failure'>;
export type Handler = (job: Job, progress: Progress) => Promise<Ending>;
export type AttemptListener = (job: Job, state: string, seconds: number) => void;

/** The first wait is a second. A subscriber has about a day to come back. */
const BACKOFF: Readonly<Record<Lane, { attempts: number; factor: number; maxMs: number }>> = {
  ledger: { attempts: 10, factor: 2, maxMs: 60_000 },
  notices: { attempts: 14, factor: 3, maxMs: 6 * 3_600_000 },
};
const ATTEMPTS_AFTER_A_BUG = 3;
const HEARTBEAT_MS = 1_000;

const LOST: Failure = {
  code: 'job-abandoned',
  message: 'Its worker stopped during the last attempt that it was allowed.',
  details: { sort: 'unavailable', remedy: "Look in the worker's log, then retry the job." },
};

/** Takes a job through one attempt: lease, run, and then its outcome or its back-off. */
export class JobRunner {
  private readonly running = new Map<string, Promise<unknown>>();
  private stopping = false;

  constructor(
    private readonly jobStore: JobStore,
    private readonly handle: Handler,
    private readonly logger: Logger,
    private readonly onAttempt: AttemptListener,
  ) {}

  /** Never throws. Gives the milliseconds until the job should be offered again, if it should. */
  readonly attempt = async (id: string): Promise<number | undefined> => {
    if (this.stopping || this.running.has(id)) return HEARTBEAT_MS;
    const running = this.runIfDue(id).catch((error: unknown) => {
      const { code, message } = toFailure(error);
      this.logger.warn({ job: id, code }, message);
      return HEARTBEAT_MS;
    });
    this.running.set(id, running);
    return running.finally(() => this.running.delete(id));
  };

  /** Starts nothing more, and waits for what is running. */
  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.running.values());
  }

  private async runIfDue(id: string): Promise<number | undefined> {
    const found = await this.jobStore.find(id);
    if (!found) return undefined;
    const { job, status } = found;
    if ('finishedAt' in status) return void (await this.jobStore.finish(job, status));
    const waitMs = status.notBefore
      ? Date.parse(status.notBefore) - this.jobStore.now().getTime()
      : 0;
    if (waitMs > 0) return waitMs;
    if (status.attempts >= BACKOFF[status.lane].attempts) {
      return void (await this.finish(job, status.attempts, { failure: LOST }));
    }
    return this.run(job, { state: 'running', lane: status.lane, attempts: status.attempts + 1 });
  }

  private async run(job: Job, standing: Standing): Promise<number | undefined> {
    const { lane, attempts } = standing;
    const startedAt = performance.now();
    const ending = await this.underLease(job, standing);
    const { failure } = ending;
    const again = failure && !ending.result && isWorthRepeating(failure, standing);
    const state = again ? 'retrying' : failure ? 'failed' : 'done';
    this.onAttempt(job, state, (performance.now() - startedAt) / 1000);
    const fields = { job: job.id, kind: job.task.kind, attempts, state, code: failure?.code };
    this.logger[failure ? 'warn' : 'info'](fields, failure?.message ?? 'A job is done.');
    if (!again) return void (await this.finish(job, attempts, ending));

    const { factor, maxMs } = BACKOFF[lane];
    const waitMs = Math.min(1_000 * factor ** (attempts - 1), maxMs);
    const notBefore = this.after(waitMs);
    await this.jobStore.standings.put(job.id, {
      ...standing,
      state: 'retrying',
      failure,
      notBefore,
    });
    return waitMs;
  }

  private async underLease(job: Job, standing: Standing): Promise<Ending> {
    let progress: JobProgress | undefined;
    const renew = (): Promise<void> =>
      this.jobStore.standings.put(job.id, {
        ...standing,
        progress,
        notBefore: this.after(LEASE_MS),
      });
    await renew();
    const ended = new AbortController();
    const heartbeat = (async () => {
      for (;;) {
        await pause(HEARTBEAT_MS, ended.signal);
        if (ended.signal.aborted) return;
        // If the lease lapses, the job may run twice. It still records once.
        await renew().catch(() => undefined);
      }
    })();
    try {
      return await this.handle(job, (task, done, total) => (progress = { task, done, total }));
    } catch (error) {
      const failure = toFailure(error);
      if (failure.code === INTERNAL_ERROR)
        this.logger.warn({ job: job.id, err: error }, 'A job met an unexpected error.');
      return { failure };
    } finally {
      ended.abort();
      await heartbeat;
    }
  }

  private finish(job: Job, attempts: number, ending: Ending): Promise<void> {
    const state = ending.failure ? 'failed' : 'done';
    return this.jobStore.finish(job, { ...ending, state, attempts, finishedAt: this.after(0) });
  }

  private after(ms: number): string {
    return new Date(this.jobStore.now().getTime() + ms).toISOString();
  }
}

/** A refusal of the task itself would only be made again. */
function isWorthRepeating({ code, details }: Failure, { lane, attempts }: Standing): boolean {
  if (code === INTERNAL_ERROR) return attempts < ATTEMPTS_AFTER_A_BUG;
  return details.sort === 'unavailable' && attempts < BACKOFF[lane].attempts;
}
