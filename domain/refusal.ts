/** What sort of refusal it is. Doors turn this into an HTTP status. */
export type RefusalSort =
  | 'invalid'
  | 'conflict'
  | 'not-found'
  | 'unauthenticated'
  | 'forbidden'
  | 'too-large'
  | 'too-many'
  | 'unavailable'
  | 'damaged';

/** One fault among several: a row of a file, or a field of a command. */
export interface Problem {
  readonly message: string;
  readonly file?: string;
  readonly row?: number;
  readonly field?: string;
}

export interface RefusalDetails {
  /** Defaults to `invalid`. */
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
    readonly code: string,
    message: string,
    readonly details: RefusalDetails = {},
  ) {
    super(message);
  }

  get sort(): RefusalSort {
    return this.details.sort ?? 'invalid';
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
