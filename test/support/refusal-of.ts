import { Refusal } from '../../domain/refusal';

/** The refusal that a rule gives. Fails if it gives none. */
export function refusalOf(work: () => unknown): Refusal {
  try {
    work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
  throw new Error('Expected a refusal');
}
