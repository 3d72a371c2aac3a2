import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Position } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { requireSoundEvents } from '../store/proof/check-events';
import { rootAt } from '../store/proof/log-root';
import type { ReadAhead } from '../store/read-ahead/read-ahead';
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
  const ahead = await readAhead(ledger);
  try {
    ledger.readClosesFrom(ahead);
    const { book } = await ledger.view();
    const [head, families] = [book.head, book.families()];
    const warnings =
      families.length > 1 && head >= EVENTS_WORTH_A_THREAD
        ? await onTwoThreads(ledger, halves(families), progress)
        : await replaying.handle(ledger, { families: families.map(({ id }) => id) }, progress);
    return {
      summary: `Replayed ${plural(head, 'event')} for ${plural(families.length, 'definition')}.`,
      warnings: [...warnings, ...(await checkLog(ledger, head, ahead))],
    };
  } catch (error) {
    return ledger.throwCause(error);
  } finally {
    ledger.readClosesFrom(undefined);
    await ahead?.isChainSound;
  }
}

async function readAhead({ settings, storage }: Ledger): Promise<ReadAhead | undefined> {
  const head = storage.local.localHead();
  if (settings.store || head < EVENTS_WORTH_A_THREAD) return undefined;
  const { ReadAhead } = await import('../store/read-ahead/read-ahead');
  return ReadAhead.isPossible() ? new ReadAhead(settings.data, head) : undefined;
}

/** The replay has read and hashed most events, so this costs less now than at the next publication. */
async function checkLog(
  ledger: Ledger,
  head: Position,
  ahead: ReadAhead | undefined,
): Promise<string[]> {
  try {
    const isChainSound = ahead?.head === head && (await ahead.isChainSound);
    requireSoundEvents(ledger, head, isChainSound);
    await rootAt(ledger, head);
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
    setImmediate().then(() => replaying.handle(ledger, { families: here }, progress)),
    thread.run({ families: beside, checksLog: true }),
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
