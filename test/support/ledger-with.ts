import { emitting } from './memory/commands';
import type { History } from './memory/history';
import { testLedger } from './test-ledger';

const substance = ({ type, date, family, correction, data }: any) =>
  JSON.stringify({ type, date, family, correction, data });

/**
 * A stored ledger that has been sent a history's commands and files, through validation and intake.
 * It must have recorded the same events, so each use also checks that the two ways agree.
 */
export async function ledgerWith({ steps, book, now }: History) {
  const ledger = await testLedger();
  for (const { now: then, actor, document, facts, drafts, correction } of steps) {
    ledger.setClock(then);
    if (document) await ledger.record(JSON.parse(JSON.stringify(document)), actor);
    else if (drafts) await ledger.run('test', emitting(drafts));
    else await ledger.import(facts as Record<string, string>, correction);
  }
  ledger.setClock(now());
  expect((await ledger.ledger.events()).map(substance)).toEqual(book.events.map(substance));
  return ledger;
}
