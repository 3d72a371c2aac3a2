import type { RefusalRows } from './sort';

/** Figures that look wrong. */
// prettier-ignore
export const FINDING_REFUSALS = {
  'open-finding': ['conflict', 'The `hold` control is on, and the day has a finding that is neither corrected nor accepted.'],
  'unknown-finding': ['not-found', 'No finding has that id. A corrected one leaves the list.'],
} as const satisfies RefusalRows;
