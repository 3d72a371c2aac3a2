import type { Receipt } from './answers';

/** One fault among several: a row of a file, or a field of a form. */
export interface Fault {
  readonly message: string;
  readonly field?: string;
  readonly file?: string;
  readonly row?: number;
}

/** A refusal as the API sends it. */
export interface ProblemBody {
  readonly code: string;
  readonly detail: string;
  readonly status?: number;
  readonly clause?: string;
  readonly remedy?: string;
  readonly field?: string;
  readonly problems?: readonly Fault[];
  /** Where a command did part of its work: all that it left undone, and what it recorded. */
  readonly holds?: readonly ProblemBody[];
  readonly recorded?: Receipt;
}

export class Problem extends Error {
  constructor(readonly body: ProblemBody) {
    super(body.detail);
  }
}

export function problemOf(error: unknown): ProblemBody {
  if (error instanceof Problem) return error.body;
  return { code: 'console-error', detail: error instanceof Error ? error.message : String(error) };
}
