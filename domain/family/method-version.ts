import { eventType } from '../event';

/** The version of the calculation's arithmetic that this release applies to new days. */
export const METHOD_VERSION = 2;

export interface Adoption {
  readonly version: number;
  /** How many of the levels published by then it would have given otherwise. */
  readonly differing: number;
}

export const methodAdopted = eventType('method-adopted').of<Adoption>({
  kind: 'determination',
  meaning: 'A version of the calculation. Dated on its first day, or 1800-01-01 for every day.',
  describe: ({ version, differing }) =>
    `Version ${version} of the calculation method was adopted` +
    (differing > 0 ? `, which gives ${differing} of the published levels otherwise` : ''),
});
