import type { Moment } from '../../../../domain/calendar/moment';
import type { Actor } from '../../../../domain/event';
import type { Failure } from '../../../../domain/failure';
import type { JobProgress } from '../../../../projections/progress';
import type { Lane } from './lanes';
import type { Task } from './task';

export const JOB_STATES = ['queued', 'running', 'retrying', 'done', 'failed'] as const;
export type JobState = (typeof JOB_STATES)[number];

/** What was asked for. It never changes. */
export interface Job {
  /** Ids sort in the order of submission. */
  readonly id: string;
  readonly task: Task;
  readonly actor: Actor;
  readonly submittedAt: Moment;
  /** The hash of the key that makes a second submission the same job. */
  readonly key?: string | undefined;
}

/** Where an unfinished job stands. */
export interface Standing {
  readonly state: 'queued' | 'running' | 'retrying';
  readonly lane: Lane;
  readonly attempts: number;
  /** No worker starts it before this, the end of a back-off. */
  readonly notBefore?: Moment | undefined;
  readonly progress?: JobProgress | undefined;
  readonly failure?: Failure | undefined;
}

export interface Outcome {
  readonly state: 'done' | 'failed';
  readonly attempts: number;
  readonly finishedAt: Moment;
  readonly result?: unknown;
  readonly failure?: Failure | undefined;
}

export interface JobStatus {
  readonly job: Job;
  readonly status: Standing | Outcome;
}

/** Where a long-running process says what it is doing. */
export interface Logger {
  info(fields: object, message: string): void;
  warn(fields: object, message: string): void;
}
