import { Refusal } from '../../../../domain/refusal';
import { EmbeddedQueue } from './embedded-queue';
import type { Logger, Lane } from './job';

/** Runs a job if it is due. Gives the milliseconds until it should be tried again, if it should. */
export type Attempt = (id: string) => Promise<number | undefined>;

/** Hands job ids to workers. It holds nothing that the job store cannot give it again. */
export interface JobQueue {
  /** Does nothing if the id is already queued. */
  add(lane: Lane, id: string): Promise<void>;
  /** Makes this process one of the workers. */
  work(attempt: Attempt): void;
  /** Throws if the queue cannot be reached. */
  check(): Promise<void>;
  close(): Promise<void>;
}

export interface QueueSettings {
  /** `redis://…` or `postgres://…`. Without it, jobs run in the process that takes them. */
  readonly url?: string | undefined;
  /** Keeps apart the ledgers that share one server. */
  name(): Promise<string>;
  readonly logger: Logger;
}

export async function openQueue({ url, name, logger }: QueueSettings): Promise<JobQueue> {
  if (!url) return new EmbeddedQueue();
  if (!/^(rediss?|postgres(ql)?):\/\//.test(url) || !URL.canParse(url)) {
    throw new Refusal('bad-queue-address', "The queue's connection string cannot be read.", {
      remedy:
        'Write INDEX_LEDGER_QUEUE as redis://HOST:6379 or postgres://USER:PASSWORD@HOST/DATABASE.',
    });
  }
  const { BullQueue } = await import('./bull-queue');
  return new BullQueue(url, await name(), logger);
}
