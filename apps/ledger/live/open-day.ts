import { addDays, type MarketDate } from '../../../domain/calendar/market-date';
import type { Actor } from '../../../domain/event';
import { type FamilyOpening, openFamily } from '../../../domain/live/family-opening';
import { orRefusal, Refusal } from '../../../domain/refusal';
import type { Ledger } from '../store/ledger';
import { FamilyPublisher } from '../../../projections/recording/publication/family-publisher';
import { transact } from '../core/transact';

export interface DayToOpen {
  readonly family: string;
  readonly day: MarketDate;
  readonly actor: Actor;
}

/**
 * Opens a day as its end-of-day run will, with the routine changes that the run has yet to record.
 * If the run would be refused, the day opens on what is recorded, and the refusal is its doubt.
 */
export async function handle(
  ledger: Ledger,
  { family: id, day, actor }: DayToOpen,
): Promise<FamilyOpening> {
  let opening!: FamilyOpening;
  await transact(ledger, { command: 'publish', actor, dryRun: true }, (transaction) => {
    const family = transaction.book.family(id);
    const hold = orRefusal(() => new FamilyPublisher(transaction, family).leadUpTo(day));
    opening = openFamily(family, transaction.replay.calculationAt(family, addDays(day, -1)), day);
    if (hold instanceof Refusal) opening = { ...opening, affected: hold.message };
    return { summary: `Opened ${id} on ${day}.` };
  });
  return opening;
}
