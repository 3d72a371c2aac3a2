import { Refusal } from './refusal';

export function tooNew(what: string): Refusal {
  return new Refusal(
    'ledger-too-new',
    `This ledger was written by a newer Index Ledger (${what}).`,
    {
      remedy: 'Upgrade Index Ledger. The ledger has not been changed.',
    },
  );
}
