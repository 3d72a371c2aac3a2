import type { Logger } from './job';
import type { Lane } from './lanes';
import type { Pace } from './pace';

/** Runs a job once. Gives the milliseconds until it should be tried again, if it should. */
export type Attempt = (id: string) => Promise<number | undefined>;

export interface Offer {
  readonly id: string;
  readonly lane: Lane;
}

/**
 * Gives each job to one worker at a time, gives it to another if that one dies, and brings it back
 * after a back-off. It holds nothing that the job store cannot give it again.
 */
export interface JobQueue {
  /** Does nothing if the job is already queued. */
  add(offer: Offer): Promise<void>;
  /** A worker's round: every job that is due, whether or not the queue has lost it. */
  reconcile(due: readonly Offer[]): Promise<void>;
  /** Makes this process one of the workers. */
  work(attempt: Attempt): void;
  /** Throws unless jobs are being taken. */
  check(): Promise<void>;
  close(): Promise<void>;
}

export interface QueueSettings {
  /** Keeps apart the ledgers that share one server. */
  readonly name: string;
  readonly pace: Pace;
  readonly logger: Logger;
}

export type OpenQueue = (settings: QueueSettings) => Promise<JobQueue>;
