import type { Recorded } from '../domain/event';

/**
 * The first format whose decisions, routine changes and notices this release would record just as they
 * were. Raise it, with `LEDGER_FORMAT`, when a release would record any of them otherwise.
 */
const REPEATABLE_FROM = 2;

export const isRepeatable = ({ format = REPEATABLE_FROM }: Recorded): boolean =>
  format >= REPEATABLE_FROM;
