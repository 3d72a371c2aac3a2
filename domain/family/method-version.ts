import type { EventType } from '../event';

/** The version of the calculation's arithmetic that this release applies to new days. */
export const METHOD_VERSION = 2;

export interface Adoption {
  readonly version: number;
  /** How many of the levels published by then it would have given otherwise. */
  readonly differing: number;
}

/** Dated on the first day that it calculates, or on `BEGINNING` if it is to calculate them all. */
export const methodAdopted: EventType<Adoption> = {
  type: 'method-adopted',
  kind: 'determination',
  describe: ({ version, differing }) =>
    `Version ${version} of the calculation method was adopted` +
    (differing > 0 ? `, which gives ${differing} of the published levels otherwise` : ''),
};
