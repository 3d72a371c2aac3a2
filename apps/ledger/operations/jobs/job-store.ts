import { momentAt } from '../../../../domain/calendar/moment';
import { DAY_MS } from '../../../../domain/calendar/market-date';
import type { Actor } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import type { Ledger } from '../../store/ledger';
import { JsonStore } from '../../store/log/json-store';
import { type Job, type JobState, type JobStatus, type Outcome, type Standing } from './job';
import { JobFiles } from './job-files';
import { idPrefix, JOB_ID, newId } from './job-id';
import { resultOf } from './job-report';
import { laneOf } from './lanes';
import { filesOf, type Task } from './task';

/** How long a job that is done, and the uploads of one that failed, are kept. */
export const KEPT_DAYS = 31;
const FAILED_KEPT_DAYS = 366;
/** Each is as large as the ledger that holds it. */
const PACK_KEPT_DAYS = 1;
export const JOBS_LISTED = 200;
const REOPENING_MS = 6_000;

type Filter = (job: Job) => boolean;
const anyJob: Filter = () => true;

/** Which process has a job, where there is no BullMQ to say. */
export interface Lease {
  readonly holder: string;
  readonly until: number;
}

/**
 * Every job and how it stands, in the blob store. The queue holds only ids, so losing the queue loses
 * no job. A job's first outcome is final, whatever a second run of it finds.
 */
export class JobStore {
  readonly uploads: JobFiles;
  readonly packs: JobFiles;
  readonly standings: JsonStore<Standing>;
  readonly leases: JsonStore<Lease>;
  private readonly jobs: JsonStore<Job>;
  private readonly outcomes: JsonStore<Outcome>;
  private readonly idsByKey: JsonStore<string>;

  constructor(private readonly ledger: Ledger) {
    const { blobs } = ledger.storage.store;
    this.uploads = new JobFiles(blobs, 'job-file/', () => this.now());
    this.packs = new JobFiles(blobs, 'job-pack/', () => this.now());
    this.jobs = new JsonStore(blobs, 'job/');
    this.standings = new JsonStore(blobs, 'job-standing/');
    this.leases = new JsonStore(blobs, 'job-lease/');
    this.outcomes = new JsonStore(blobs, 'job-outcome/');
    this.idsByKey = new JsonStore(blobs, 'job-key/');
  }

  now(): Date {
    return new Date(this.ledger.now());
  }

  /** With a key that has been used, gives the earlier job, which may have another task. */
  async post(task: Task, actor: Actor, key?: string): Promise<JobStatus> {
    const now = this.now();
    const id = key === undefined ? newId(now) : await this.idsByKey.putIfAbsent(key, newId(now));
    const job = await this.jobs.putIfAbsent(id, {
      id,
      task,
      actor,
      key,
      submittedAt: momentAt(now.getTime()),
    });
    const status =
      (await this.outcomes.get(id)) ?? (await this.standings.putIfAbsent(id, queued(job)));
    return { job, status };
  }

  async find(id: string): Promise<JobStatus | undefined> {
    const job = JOB_ID.test(id) ? await this.jobs.get(id) : undefined;
    // In this order, because the standing goes only once the outcome is there.
    const standing = job && (await this.standings.get(id));
    const status = job && ((await this.outcomes.get(id)) ?? standing);
    return status && { job, status };
  }

  /** A job that the asker may not see is refused as one that does not exist. */
  async get(id: string, isVisible: Filter = anyJob): Promise<JobStatus> {
    const found = await this.find(id);
    if (found && isVisible(found.job)) return found;
    throw new Refusal('unknown-job', 'There is no such job.', {
      remedy: 'List the jobs that are kept with `index-ledger jobs`, or GET /v1/jobs.',
    });
  }

  /** Newest first. */
  async list(limit: number, state?: string, isVisible: Filter = anyJob): Promise<JobStatus[]> {
    const wanted: JobStatus[] = [];
    for (const id of (await this.jobs.ids()).reverse()) {
      if (wanted.length >= limit) break;
      const found = await this.find(id);
      if (!found || !isVisible(found.job)) continue;
      if (state === undefined || state === found.status.state) wanted.push(found);
    }
    return wanted;
  }

  async finish(job: Job, outcome: Outcome): Promise<void> {
    const { state } = await this.outcomes.putIfAbsent(job.id, outcome);
    if (state === 'done') for (const file of filesOf(job.task)) await this.uploads.remove(file);
    await this.standings.remove(job.id);
  }

  /** Gives a failed job a fresh set of attempts. */
  async reopen(id: string): Promise<JobStatus> {
    const { job, status } = await this.get(id);
    if (status.state !== 'failed') throw notFailed(job, status.state);
    if (resultOf({ job, status }).receipt?.events) throw partlyRecorded(job);
    // A job with neither outcome nor standing would be lost. The delay keeps workers off meanwhile.
    const notBefore = momentAt(this.now().getTime() + REOPENING_MS);
    await this.standings.put(id, { ...queued(job), notBefore });
    await this.outcomes.remove(id);
    await this.standings.put(id, queued(job));
    return { job, status: queued(job) };
  }

  async removeExpired(): Promise<void> {
    const daysAgo = (days: number): Date => new Date(this.now().getTime() - days * DAY_MS);
    await this.uploads.removeOlderThan(daysAgo(KEPT_DAYS));
    await this.packs.removeOlderThan(daysAgo(PACK_KEPT_DAYS));
    for (const id of await this.jobs.ids()) {
      if (id >= idPrefix(daysAgo(KEPT_DAYS))) break;
      const { job, status } = (await this.find(id)) ?? {};
      const isRecentFailure =
        status?.state === 'failed' && id >= idPrefix(daysAgo(FAILED_KEPT_DAYS));
      if (status && (!('finishedAt' in status) || isRecentFailure)) continue;
      if (job?.key) await this.idsByKey.remove(job.key);
      await this.leases.remove(id);
      await this.outcomes.remove(id);
      await this.jobs.remove(id);
    }
  }
}

function queued({ task }: Job): Standing {
  return { state: 'queued', lane: laneOf(task), attempts: 0 };
}

function notFailed({ id }: Job, state: JobState): Refusal {
  return new Refusal('job-not-failed', `Job ${id} is ${state}.`, {
    remedy: 'Only a job that has failed can be retried.',
  });
}

/** A second run would only find the first one's receipt, and fail with it. */
function partlyRecorded({ id }: Job): Refusal {
  return new Refusal('job-partly-recorded', `Job ${id} recorded all that it could, and is over.`, {
    remedy: 'Send the command again, under a new idempotency key, to do the rest.',
  });
}
