import { addDays } from '../../../domain/calendar/market-date';
import type { Recorded } from '../../../domain/event';
import { type Basis, correctionCarriedForward } from '../../../domain/family/determinations';
import { levelsRestated, type Restatement } from '../../../domain/publication/publication';
import { PublishedLevels } from '../../../domain/publication/published-levels';
import type { Discrepancy } from '../../../domain/publication/recalculation-policy';
import type { Transaction } from '../transaction';
import type { View } from '../view';
import { lastSettled } from './discrepancies';

/** Makes the corrected levels the official ones. The first figures stay readable beside them. */
export function restate(
  transaction: Transaction,
  { family, index, differences, corrections }: Discrepancy,
  { clause, decision }: Basis,
): Recorded<Restatement> {
  return transaction.emit(
    family.draft(levelsRestated, differences[0]!.date, {
      index,
      differences,
      reasons: [...new Set(corrections.map(({ correction }) => correction!.reason))],
      notes: [...new Set(corrections.map(({ correction }) => correction!.note))],
      corrections: corrections.map(({ position }) => position),
      clause,
      decision,
    }),
  );
}

/** Lets the published levels stand. The index goes on from them, and its divisor takes up the rest. */
export function carryForward(
  transaction: Transaction,
  discrepancy: Discrepancy,
  basis: Basis,
): Recorded {
  const { family, index, differences, corrections } = discrepancy;
  const published = new PublishedLevels(family);
  const through = published.through!;
  const next = addDays(through, 1);
  const levelsIn = (view: View): Readonly<Record<string, string>> =>
    view.replay.levels(view.book.family(family.id), index, through, through)[0]?.levels ?? {};
  const standing = levelsIn(transaction.asOf(lastSettled(family, index, published)));
  const levels = Object.entries(levelsIn(transaction))
    .filter(([variant, corrected]) => standing[variant] !== undefined && corrected !== '0')
    .map(([variant, corrected]) => [variant, { standing: standing[variant]!, corrected }] as const);
  return transaction.emit(
    family.draft(correctionCarriedForward, next, {
      index,
      levels: Object.fromEntries(levels),
      differences,
      corrections: corrections.map(({ position }) => position),
      basis,
    }),
  );
}
