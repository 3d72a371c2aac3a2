import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { EventHeader } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { requireSoundEvents } from '../store/proof/check-events';
import { rootAt } from '../store/proof/sign-checkpoint';
import type { Family } from '../../../domain/family/family';
import type { Ledger } from '../store/ledger';
import type { Progress } from '../../../projections/progress';
import * as replaying from './replay-families';
import { plural } from '../../../domain/wording';

/** A shorter log is replayed before a second thread would have started. */
const EVENTS_WORTH_A_THREAD = 5000;

/** Discards every projection and cache, replays every family from the log, and checks the log. */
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
  warnings.push(...(await checkLog(ledger, book.events.slice(0, head))));
  return {
    summary: `Replayed ${plural(head, 'event')} for ${plural(families.length, 'definition')}.`,
    warnings,
  };
}

/** The replay has read and hashed most events, so this costs less now than at the next publication. */
async function checkLog(ledger: Ledger, events: readonly EventHeader[]): Promise<string[]> {
  try {
    requireSoundEvents(ledger, events);
    await rootAt(ledger, events.length);
    return [];
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return [[error.message, error.details.remedy].filter(Boolean).join(' ')];
  }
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
