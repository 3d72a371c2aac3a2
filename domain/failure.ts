import { Refusal, type RefusalCode, type RefusalDetails } from './refusal';

/** An error in a form that can be stored, or passed between threads. */
export interface Failure {
  readonly code: RefusalCode;
  readonly message: string;
  readonly details: RefusalDetails;
}

export const INTERNAL_ERROR = 'internal-error';

export function toFailure(error: unknown): Failure {
  if (error instanceof Refusal) {
    return {
      code: error.code,
      message: error.message,
      details: { ...error.details, sort: error.sort },
    };
  }
  const message = error instanceof Error ? error.message : String(error);
  return { code: INTERNAL_ERROR, message, details: {} };
}

export function refusalFrom({ code, message, details }: Failure): Refusal {
  return new Refusal(code, message, details);
}
