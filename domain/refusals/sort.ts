/** The sorts of refusal, each with the HTTP status that it is sent as. */
export const STATUS = {
  invalid: 400,
  unauthenticated: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  'too-large': 413,
  'too-many': 429,
  damaged: 500,
  unavailable: 503,
} as const;

export type RefusalSort = keyof typeof STATUS;

export type RefusalRows = Readonly<Record<string, readonly [sort: RefusalSort, meaning: string]>>;
