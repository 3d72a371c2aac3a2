import type { Problem as Refusal } from '../../client/client';

/** A refusal as the API sends it, or a failure that the console met on its own. */
export type ProblemBody = Pick<Refusal, 'code' | 'detail'> & Partial<Refusal>;

export class Problem extends Error {
  constructor(readonly body: ProblemBody) {
    super(body.detail);
  }
}

export function problemOf(error: unknown): ProblemBody {
  if (error instanceof Problem) return error.body;
  return { code: 'console-error', detail: error instanceof Error ? error.message : String(error) };
}
