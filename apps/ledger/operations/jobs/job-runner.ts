import { momentAt, type Moment } from '../../../../domain/calendar/moment';
import { type Failure, INTERNAL_ERROR, toFailure } from '../../../../domain/failure';
import type { Progress } from '../../../../projections/progress';
import { Undelivered } from '../../webhooks/deliver';
import type { Job, Logger, Outcome, Standing } from './job';
import type { JobStore } from './job-store';
import { backOffMs, LANES } from './lanes';
import type { Pace } from './pace';

/** What came of a run. With a failure it is a result that left work undone. */
export type Ending = Pick<Outcome, 'result' | 'failure'>;
export type Handler = (job: Job, progress: Progress) => Promise<Ending>;
export type AttemptListener = (job: Job, state: string, seconds: number) => void;

const ATTEMPTS_AFTER_A_BUG = 3;

const LOST: Failure = {
  code: 'job-abandoned',
  message: 'Its worker stopped during the last attempt that it was allowed.',
  details: { sort: 'unavailable', remedy: "Look in the worker's log, then retry the job." },
};

/** Runs the jobs that a queue hands it, and notes in the job store how each attempt went. */
export class JobRunner {
  private readonly running = new Map<string, Promise<number | undefined>>();
  private stopping = false;

  constructor(
    private readonly jobStore: JobStore,
    private readonly handle: Handler,
    private readonly settings: { readonly logger: Logger; readonly pace: Pace },
    private readonly onAttempt: AttemptListener,
  ) {}

  /** Never throws. A queue that has reconnected may hand over a job that is still running here. */
  readonly attempt = async (id: string): Promise<number | undefined> => {
    const { logger, pace } = this.settings;
    if (this.running.has(id)) return this.running.get(id);
    if (this.stopping) return pace.beatMs;
    const running = this.runIfDue(id)
      .catch((error: unknown) => {
        const { code, message } = toFailure(error);
        logger.warn({ job: id, code }, message);
        return pace.beatMs;
      })
      .finally(() => this.running.delete(id));
    this.running.set(id, running);
    return running;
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
    const waitMs = Date.parse(status.notBefore ?? '') - this.jobStore.now().getTime();
    if (waitMs > 0) return waitMs;
    // The count is kept in the store, so that it outlives a queue that is emptied.
    if (status.attempts >= LANES[status.lane].attempts) {
      return void (await this.finish(job, status.attempts, { failure: LOST }));
    }
    return this.run(job, { state: 'running', lane: status.lane, attempts: status.attempts + 1 });
  }

  private async run(job: Job, standing: Standing): Promise<number | undefined> {
    const { logger, pace } = this.settings;
    const { lane, attempts } = standing;
    const startedAt = performance.now();
    const { askedMs = 0, ...ending } = await this.reporting(job, standing);
    const { failure } = ending;
    const again = failure && !ending.result && isWorthRepeating(failure, standing);
    const state = again ? 'retrying' : failure ? 'failed' : 'done';
    this.onAttempt(job, state, (performance.now() - startedAt) / 1000);
    const fields = { job: job.id, kind: job.task.kind, attempts, state, code: failure?.code };
    logger[failure ? 'warn' : 'info'](fields, failure?.message ?? 'A job is done.');
    if (!again) return void (await this.finish(job, attempts, ending));

    const waitMs = Math.max(backOffMs(lane, attempts, pace.beatMs), askedMs);
    const retrying = { state: 'retrying', failure, notBefore: this.after(waitMs) } as const;
    await this.jobStore.standings.put(job.id, { ...standing, ...retrying });
    return waitMs;
  }

  /** Notes the job's progress once a beat, when there is any. */
  private async reporting(job: Job, standing: Standing): Promise<Ending & { askedMs?: number }> {
    const { standings } = this.jobStore;
    await standings.put(job.id, standing);
    let news: Standing | undefined;
    let noting: Promise<void> | undefined;
    const timer = setInterval(() => {
      if (!news || noting) return;
      const done = (): void => void (noting = undefined);
      noting = standings.put(job.id, news).then(done, done);
      news = undefined;
    }, this.settings.pace.beatMs);
    try {
      return await this.handle(job, (task, done, total) => {
        news = { ...standing, progress: { task, done, total } };
      });
    } catch (error) {
      const failure = toFailure(error);
      if (failure.code === INTERNAL_ERROR)
        this.settings.logger.warn({ job: job.id, err: error }, 'A job met an unexpected error.');
      return { failure, askedMs: error instanceof Undelivered ? error.retryAfterMs : 0 };
    } finally {
      clearInterval(timer);
      await noting;
    }
  }

  private finish(job: Job, attempts: number, ending: Ending): Promise<void> {
    const state = ending.failure ? 'failed' : 'done';
    return this.jobStore.finish(job, { ...ending, state, attempts, finishedAt: this.after(0) });
  }

  private after(ms: number): Moment {
    return momentAt(this.jobStore.now().getTime() + ms);
  }
}

/** A refusal of the task itself would only be made again. */
function isWorthRepeating({ code, details }: Failure, { lane, attempts }: Standing): boolean {
  if (code === INTERNAL_ERROR) return attempts < ATTEMPTS_AFTER_A_BUG;
  return details.sort === 'unavailable' && attempts < LANES[lane].attempts;
}
