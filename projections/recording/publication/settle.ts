import { addDays } from '../../../domain/calendar/market-date';
import type { Recorded } from '../../../domain/event';
import { type Basis, correctionCarriedForward } from '../../../domain/family/determinations';
import { levelsRestated, type Restatement } from '../../../domain/publication/publication';
import { PublishedLevels } from '../../../domain/publication/published-levels';
import type { Discrepancy } from '../../../domain/publication/recalculation-policy';
import { withdrawalOf } from '../../../domain/record/withdrawal';
import type { Transaction } from '../transaction';
import type { View } from '../../view';
import { findDiscrepancies, lastSettled } from '../../discrepancies';

/** Makes the corrected levels the official ones. The first figures stay readable beside them. */
export function restate(
  transaction: Transaction,
  discrepancy: Discrepancy,
  { clause, decision }: Basis,
): Recorded<Restatement> {
  const { family, index, corrections } = discrepancy;
  const differences = endCarriedCorrections(transaction, discrepancy);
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

/**
 * A level that was let stand bridges to the next day through the divisor. Once that level is restated
 * after all, the bridge would be a jump, so it is withdrawn and the days after it are restated too.
 */
function endCarriedCorrections(
  transaction: Transaction,
  { family, index, differences }: Discrepancy,
): Discrepancy['differences'] {
  const restated = new Set(differences.map(({ date }) => addDays(date, 1)));
  const carried = family
    .table(correctionCarriedForward)
    .all()
    .filter(({ date, data }) => data.index === index && restated.has(date));
  if (carried.length === 0) return differences;
  const correction = {
    reason: 'other',
    note: 'The level that it carried forward is restated',
  } as const;
  for (const event of carried) transaction.emit(withdrawalOf(event, correction));

  const found = findDiscrepancies(transaction, family);
  return found.find((each) => each.index === index)?.differences ?? differences;
}
