/** Hears how far a long piece of work has come. A new `task` starts a new bar. */
export type Progress = (task: string, done: number, total: number) => void;

export const noProgress: Progress = () => undefined;

/** The last that was heard of a job's progress. */
export interface JobProgress {
  readonly task: string;
  readonly done: number;
  readonly total: number;
}
