import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Family } from '../../../domain/family/family';
import type { Ledger } from '../store/ledger';
import type { Progress } from '../../../projections/progress';
import * as replaying from './replay-families';
import { plural } from '../../../domain/wording';

/** A shorter log is replayed before a second thread would have started. */
const EVENTS_WORTH_A_THREAD = 5000;

/** Discards every projection and cache, and replays every family from the log. */
export async function rebuild(
  ledger: Ledger,
  progress?: Progress,
): Promise<{ summary: string; warnings: string[] }> {
  await ledger.discardCaches();
  const { book } = await ledger.view();
  const [head, families] = [book.head, book.families()];
  const warnings =
    families.length > 1 && head >= EVENTS_WORTH_A_THREAD
      ? await onTwoThreads(ledger, halves(families), progress)
      : await replaying.handle(
          ledger,
          families.map(({ id }) => id),
          progress,
        );
  return {
    summary: `Replayed ${plural(head, 'event')} for ${plural(families.length, 'definition')}.`,
    warnings,
  };
}

async function onTwoThreads(
  ledger: Ledger,
  [here, beside]: [string[], string[]],
  progress?: Progress,
): Promise<string[]> {
  const { LedgerThread } = await import('../core/threads/ledger-thread');
  const thread = new LedgerThread(
    ledger,
    join(__dirname, 'replay-families.js'),
    async () => replaying,
  );
  const warnings = await Promise.all([
    // The other thread must have its work before this one is busy with its own.
    setImmediate().then(() => replaying.handle(ledger, here, progress)),
    thread.run(beside),
  ]).finally(() => thread.close());
  return warnings.flat();
}

/** Two lists of families with about as many levels to calculate in each. */
function halves(families: readonly Family[]): [string[], string[]] {
  const sizeOf = (family: Family): number =>
    family.indices().flatMap(({ variants }) => variants).length;
  const lists: [string[], string[]] = [[], []];
  let lead = 0;
  for (const family of families.toSorted((a, b) => sizeOf(b) - sizeOf(a))) {
    lists[lead > 0 ? 1 : 0].push(family.id);
    lead += lead > 0 ? -sizeOf(family) : sizeOf(family);
  }
  return lists;
}
