import type { RefusalSort } from './refusals/sort';
import { REFUSALS, type RefusalCode } from './refusals/table';

export type { RefusalCode };

/** One fault among several: a row of a file, or a field of a command. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  readonly row?: number;
  readonly field?: string;
}

export interface RefusalDetails {
  /** Only where the table of refusals says that a code has a second status. */
  readonly sort?: RefusalSort;
  /** What would make the command valid. */
  readonly remedy?: string;
  /** The rule that forbids it. */
  readonly clause?: string;
  /** The field of the command that is at fault. */
  readonly field?: string;
  readonly problems?: readonly Problem[];
}

/** The ledger's answer to something that it will not do. `code` is stable; the wording is not. */
export class Refusal extends Error {
  override readonly name = 'Refusal';

  constructor(
    readonly code: RefusalCode,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }

  get sort(): RefusalSort {
    return this.details.sort ?? REFUSALS[this.code][0];
  }
}

/** Marks a broken assumption of the program, as opposed to bad input. */
export function invariant(holds: unknown, what: string): asserts holds {
  if (!holds) throw new Error(`Invariant broken: ${what}`);
}

/** The work's result, or the refusal that it met. Any other error is thrown on. */
export function orRefusal<Result>(work: () => Result): Result | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export function unlessRefused<Result>(work: () => Result): Result | undefined {
  const result = orRefusal(work);
  return result instanceof Refusal ? undefined : result;
}
