import { END } from '../../domain/calendar/market-date';
import { orRefusal, Refusal } from '../../domain/refusal';
import type { Ledger } from './ledger';
import type { Progress } from './progress';
import { plural } from './wording';

/** Discards every projection and cache, and replays every family from the log. */
export async function rebuild(
  ledger: Ledger,
  progress?: Progress,
): Promise<{ summary: string; warnings: string[] }> {
  await ledger.discardCaches();
  const { book, replay } = await ledger.view(undefined, progress);
  const warnings = book.families().flatMap((family) => {
    const run = orRefusal(() => replay.runThrough(family, END));
    return run instanceof Refusal ? [`${family.id} stops early: ${run.message}`] : [];
  });
  return {
    summary: `Replayed ${plural(book.head, 'event')} for ${plural(book.families().length, 'definition')}.`,
    warnings,
  };
}
