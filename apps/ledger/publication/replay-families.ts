import { END } from '../../../domain/calendar/market-date';
import { orRefusal, Refusal } from '../../../domain/refusal';
import type { Ledger } from '../store/ledger';
import { requireSoundEvents } from '../store/proof/check-events';
import type { Progress } from '../../../projections/progress';

export interface Share {
  readonly families: readonly string[];
  /** For the thread with less to do. It notes a sound log, and leaves a fault for `rebuild` to find. */
  readonly checksLog?: boolean;
}

/** Replays some families to the end, leaving their snapshots. Warns of any that cannot get there. */
export async function handle(
  ledger: Ledger,
  { families, checksLog }: Share,
  progress?: Progress,
): Promise<string[]> {
  const { book, replay } = await ledger.view(undefined, progress);
  const warnings = families.flatMap((id) => {
    const run = orRefusal(() => replay.runThrough(book.family(id), END));
    return run instanceof Refusal ? [`${id} stops early: ${run.message}`] : [];
  });
  if (checksLog) orRefusal(() => requireSoundEvents(ledger, book.head));
  return warnings;
}
