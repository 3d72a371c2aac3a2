import { createPostgresBackend, DelayedError, type Job, Queue, Worker } from 'bullmq';
import { Refusal } from '../../../../domain/refusal';
import { pause, PROMPT_MS, within } from '../../store/log/outage';
import { publicAddress } from '../../store/log/server-address';
import { CONCURRENCY, type Logger, type Lane, LANES, LEASE_MS } from './job';
import type { Attempt, JobQueue } from './job-queue';

type AnyQueue = Pick<Queue, 'getJobCounts' | 'close'> & {
  add(name: string, data: object, options: object): Promise<unknown>;
  on(event: 'error', listener: (error: Error) => void): unknown;
};
type AnyWorker = Pick<Worker, 'close'> & Pick<AnyQueue, 'on'>;

const RECONNECT_MS = 1_000;

/** The job store counts attempts and keeps outcomes, so BullMQ neither gives up nor keeps a job. */
const JOB_OPTIONS = { removeOnComplete: true, removeOnFail: true };
const WORKER_OPTIONS = {
  lockDuration: LEASE_MS,
  stalledInterval: LEASE_MS / 2,
  maxStalledCount: 1_000,
  runRetryDelay: RECONNECT_MS,
};

/** BullMQ, on Redis or on PostgreSQL. Whatever fails is thrown away and connected afresh. */
export class BullQueue implements JobQueue {
  private readonly server: string;
  private readonly queues = new Map<Lane, AnyQueue>();
  private readonly workers = new Map<Lane, AnyWorker>();
  private readonly closing = new AbortController();

  constructor(
    private readonly url: string,
    private readonly name: string,
    private readonly logger: Logger,
  ) {
    this.server = publicAddress(url);
  }

  async add(lane: Lane, id: string): Promise<void> {
    await this.using(lane, (queue) => queue.add(lane, {}, { ...JOB_OPTIONS, jobId: id }));
  }

  work(attempt: Attempt): void {
    for (const lane of LANES) void this.supervise(lane, attempt);
  }

  async check(): Promise<void> {
    await this.using('ledger', (queue) => queue.getJobCounts('waiting'));
  }

  async close(): Promise<void> {
    this.closing.abort();
    const open = [...this.workers.values(), ...this.queues.values()];
    await Promise.allSettled(open.map((it) => within(PROMPT_MS, this.server, it.close())));
  }

  private async using(lane: Lane, request: (queue: AnyQueue) => Promise<unknown>): Promise<void> {
    const queue = this.queues.get(lane) ?? this.connectQueue(lane);
    this.queues.set(lane, queue);
    try {
      await within(PROMPT_MS, this.server, request(queue));
    } catch (error) {
      if (this.queues.get(lane) === queue) this.queues.delete(lane);
      queue.close().catch(() => undefined);
      throw this.unavailable(error as Error);
    }
  }

  private async supervise(lane: Lane, attempt: Attempt): Promise<void> {
    const process = async (job: Job, token?: string): Promise<void> => {
      const waitMs = await attempt(job.id!);
      if (waitMs === undefined) return;
      await job.moveToDelayed(Date.now() + waitMs, token);
      throw new DelayedError();
    };
    while (!this.closing.signal.aborted) {
      const worker = this.connectWorker(lane, process);
      this.workers.set(lane, worker);
      const error = await new Promise<Error>((resolve) => worker.on('error', resolve));
      this.workers.delete(lane);
      worker.close(true).catch(() => undefined);
      this.logger.warn({ lane, code: 'queue-unavailable' }, this.unavailable(error).message);
      await pause(RECONNECT_MS, this.closing.signal);
    }
  }

  private connectQueue(lane: Lane): AnyQueue {
    const name = `${this.name}-${lane}`;
    const queue: AnyQueue = this.isRedis
      ? new Queue(name, { connection: { url: this.url, retryStrategy: () => null } })
      : new Queue(name, { connection: this.postgres }, createPostgresBackend);
    // The request that meets a fault reports it.
    queue.on('error', () => undefined);
    return queue;
  }

  private connectWorker(
    lane: Lane,
    process: (job: Job, token?: string) => Promise<void>,
  ): AnyWorker {
    const name = `${this.name}-${lane}`;
    const options = { ...WORKER_OPTIONS, concurrency: CONCURRENCY[lane] };
    return this.isRedis
      ? new Worker(name, process, { ...options, connection: { url: this.url } })
      : new Worker(name, process, { ...options, connection: this.postgres }, createPostgresBackend);
  }

  private get isRedis(): boolean {
    return this.url.startsWith('redis');
  }

  private get postgres(): { connectionString: string; migrate: boolean; max: number } {
    return { connectionString: this.url, migrate: true, max: 4 };
  }

  private unavailable(error: NodeJS.ErrnoException): Refusal {
    const cause = error instanceof Refusal ? 'no answer' : error.message || error.code;
    return new Refusal('queue-unavailable', `The queue at ${this.server} failed (${cause}).`, {
      sort: 'unavailable',
      remedy: 'Check that the server is running. Jobs wait in the store, and none is lost.',
    });
  }
}
