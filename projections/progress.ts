/** Hears how far a long piece of work has come. A new `task` starts a new bar. */
export type Progress = (task: string, done: number, total: number) => void;

/** The task that a command reports when another writer got in first. `done` counts how often. */
export const STARTING_AGAIN = 'Starting again';

export const noProgress: Progress = () => undefined;

/** The last that was heard of a job's progress. */
export interface JobProgress {
  readonly task: string;
  readonly done: number;
  readonly total: number;
}
