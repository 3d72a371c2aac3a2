import type { EventType } from '../event';

/** A demo ledger's first event, so that no copy or export of it can pass for a real record. */
export const marketGenerated: EventType<{ readonly seed: number }> = {
  type: 'market-generated',
  kind: 'governance',
  describe: () =>
    'This ledger is a demo: its companies, prices, people and decisions are all generated',
};
