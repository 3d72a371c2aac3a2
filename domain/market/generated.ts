import { eventType } from '../event';

export const marketGenerated = eventType('market-generated').of<{ readonly seed: number }>({
  kind: 'governance',
  meaning: "A demo ledger's first event, so that no copy or export can pass for a real record.",
  describe: () =>
    'This ledger is a demo: its companies, prices, people and decisions are all generated',
});
