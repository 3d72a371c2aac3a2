import { END } from '../../../domain/calendar/market-date';
import { orRefusal, Refusal } from '../../../domain/refusal';
import type { Ledger } from '../store/ledger';
import type { Progress } from '../../../projections/progress';

/** Replays some families to the end, leaving their snapshots. Warns of any that cannot get there. */
export async function handle(
  ledger: Ledger,
  families: readonly string[],
  progress?: Progress,
): Promise<string[]> {
  const { book, replay } = await ledger.view(undefined, progress);
  return families.flatMap((id) => {
    const run = orRefusal(() => replay.runThrough(book.family(id), END));
    return run instanceof Refusal ? [`${id} stops early: ${run.message}`] : [];
  });
}
