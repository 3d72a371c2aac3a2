import { randomBytes } from 'node:crypto';
import type { TimeOfDay } from '../../../../domain/calendar/exchange-time';
import type { Actor } from '../../../../domain/event';
import { toFailure } from '../../../../domain/failure';
import { keyReused } from '../../core/idempotency';
import { exchangeFiles } from '../../facts/imports/hashed-files';
import type { Source } from '../../intake/source';
import type { Ledger } from '../../store/ledger';
import type { ImportRequest } from '../../writes/write-request';
import { Dispatcher } from './dispatcher';
import type { MailSettings } from '../../mail/mail-settings';
import { EmbeddedQueue } from './embedded-queue';
import { handleJob } from './handle-job';
import type { JobStatus, Logger } from './job';
import type { JobFile } from './job-files';
import { JobStore } from './job-store';
import type { JobQueue, OpenQueue } from './job-queue';
import { type AttemptListener, JobRunner } from './job-runner';
import { JobThread } from './job-thread';
import { type Pace, USUAL_PACE } from './pace';
import { postOnce } from './post-once';
import { filesOf, type Task } from './task';

export interface JobSettings {
  /** Without it jobs run in the process that takes them. */
  readonly queue?: OpenQueue | undefined;
  readonly pace?: Pace | undefined;
  /** Sydney's time at which each day is published. Without it nothing is published unasked. */
  readonly endOfDay?: TimeOfDay | undefined;
  /** Without it no email is sent. */
  readonly mail?: MailSettings | undefined;
  readonly logger: Logger;
}

export type Submission = Exclude<Task, { kind: 'import' }> | ImportRequest<Source>;

/** Background work as a door sees it. Whoever submits a task has already been allowed it. */
export class Jobs {
  readonly jobStore: JobStore;
  /** Also for the writes whose callers wait, so that they take their turn with the jobs. */
  readonly thread: JobThread;
  onAttempt: AttemptListener = () => undefined;
  private working: { runner: JobRunner; dispatcher: Dispatcher } | undefined;

  private constructor(
    private readonly ledger: Ledger,
    private readonly queue: JobQueue,
    readonly settings: JobSettings & { readonly pace: Pace },
  ) {
    this.jobStore = new JobStore(ledger);
    this.thread = new JobThread(ledger);
  }

  static async open(ledger: Ledger, settings: JobSettings): Promise<Jobs> {
    const { logger, pace = USUAL_PACE } = settings;
    const queue = settings.queue
      ? await settings.queue({ name: await queueName(ledger), pace, logger })
      : new EmbeddedQueue(new JobStore(ledger), pace);
    return new Jobs(ledger, queue, { ...settings, pace });
  }

  /** Makes this process a worker: it runs jobs, and posts those that fall due. */
  work(): void {
    const { ledger, jobStore, queue, thread, settings } = this;
    const runner = new JobRunner(
      jobStore,
      (job, progress) =>
        handleJob({ ledger, thread, jobStore, mail: settings.mail }, job, progress),
      settings,
      (...attempt) => this.onAttempt(...attempt),
    );
    queue.work(runner.attempt);
    this.working = { runner, dispatcher: new Dispatcher(ledger, jobStore, queue, settings) };
  }

  /** The job is safe once this returns. A repeat with the same idempotency key is the same job. */
  async submit(submission: Submission, actor: Actor): Promise<JobStatus> {
    const { uploads } = this.jobStore;
    const keep = ({ name, path }: Source): Promise<JobFile> => uploads.keep(name, path);
    const task =
      submission.kind === 'import'
        ? { ...submission, ...(await exchangeFiles(submission, keep)) }
        : submission;
    const posted = await postOnce(this.ledger, this.jobStore, task, actor);
    if (!posted || filesOf(task)[0]?.id !== filesOf(posted.job.task)[0]?.id) {
      for (const file of filesOf(task)) await uploads.remove(file);
    }
    if (!posted) throw keyReused();
    return this.offer(posted);
  }

  async retry(id: string): Promise<JobStatus> {
    return this.offer(await this.jobStore.reopen(id));
  }

  checkQueue(): Promise<void> {
    return this.queue.check();
  }

  /** Lets running jobs finish. The rest stay in the job store for the next worker. */
  async close(): Promise<void> {
    await Promise.all([this.working?.dispatcher.stop(), this.working?.runner.stop()]);
    await Promise.all([this.queue.close(), this.thread.close()]);
  }

  /** A queue that is down only delays the job: workers also look in the job store. */
  private offer(found: JobStatus): JobStatus {
    const { job, status } = found;
    if ('finishedAt' in status) return found;
    this.queue.add({ id: job.id, lane: status.lane }).catch((error: unknown) => {
      const { code, message } = toFailure(error);
      this.settings.logger.warn({ job: job.id, code }, message);
    });
    return found;
  }
}

async function queueName({ storage }: Ledger): Promise<string> {
  const fresh = Buffer.from(`index-ledger-${randomBytes(6).toString('hex')}`);
  return (await storage.store.blobs.putIfAbsent('queue-name', fresh)).toString();
}
