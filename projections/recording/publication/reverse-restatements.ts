import { addDays } from '../../../domain/calendar/market-date';
import type { Correction, Recorded } from '../../../domain/event';
import {
  type Basis,
  type CarryForward,
  correctionCarriedForward,
  type LevelDifference,
} from '../../../domain/family/determinations';
import type { Family } from '../../../domain/family/family';
import {
  asPublished,
  levelsRestated,
  type Restatement,
} from '../../../domain/publication/publication';
import { PublishedLevels } from '../../../domain/publication/published-levels';
import { findDiscrepancies, lastSettled } from '../../discrepancies';
import type { Transaction } from '../transaction';
import { restate } from './settle';

export interface Reversal {
  /** The decision that an appeal has overturned. */
  readonly overturned: string;
  readonly basis: Basis;
  readonly correction: Correction;
}

/**
 * Leaves a family as if the overturned decision had declined to restate: the earlier figures are
 * official again, the correction counts from the day after them, and the days since follow from that.
 */
export function reverseRestatements(
  transaction: Transaction,
  family: Family,
  { overturned, basis, correction }: Reversal,
): void {
  const restatements = family
    .table(levelsRestated)
    .all()
    .filter(({ data }) => data.decision === overturned)
    .sort((a, b) => b.position - a.position);
  for (const event of restatements) {
    const { index } = event.data;
    const official = new PublishedLevels(family);
    // A level that has been restated again since rests on that restatement.
    const restored = event.data.differences.filter(
      ({ variant, date, corrected }) => official.get(index, variant, date)?.level === corrected,
    );
    const differences = restored.flatMap(({ published, corrected, ...level }) =>
      corrected === undefined ? [] : [{ ...level, published: corrected, corrected: published }],
    );
    if (differences.length > 0) {
      transaction.emit(
        family.draft(levelsRestated, differences[0]!.date, {
          ...{ index, differences, reasons: [correction.reason], notes: [correction.note] },
          ...{ corrections: [], clause: basis.clause, decision: basis.decision },
          reverses: event.position,
        }),
      );
    }
    const carried = letStand(transaction, family, event, restored, { basis, correction });
    const since =
      carried && findDiscrepancies(transaction, family).find((each) => each.index === index);
    if (since)
      restate(transaction, { ...since, corrections: [carried, ...since.corrections] }, basis);
  }
}

/** Carries the correction forward from the last day that was published when it was restated. */
function letStand(
  transaction: Transaction,
  family: Family,
  { position, date: from, data: { index, corrections } }: Recorded<Restatement>,
  restored: readonly LevelDifference[],
  { basis, correction }: Omit<Reversal, 'overturned'>,
): Recorded<CarryForward> | undefined {
  const then = transaction.asOf(position - 1).book.family(family.id);
  const publishedThen = new PublishedLevels(then);
  const last = publishedThen.through!;
  const history = transaction.replay.levels(family, index, from, last);
  const calculated = new Map(history.map(({ date, levels }) => [date, levels]));
  const differences = restored.flatMap(({ variant, date, published }) => {
    const level = calculated.get(date)?.[variant];
    const corrected = level && asPublished(level, family);
    return corrected === published ? [] : [{ variant, date, published, corrected }];
  });
  if (differences.length === 0) return undefined;

  const before = transaction.asOf(lastSettled(then, index, publishedThen));
  const [stood] = before.replay.levels(before.book.family(family.id), index, last, last);
  const levels = differences.flatMap(({ variant, date, published }) => {
    const [unrounded, corrected] = [stood?.levels[variant], calculated.get(date)?.[variant]];
    if (date !== last || corrected === undefined || corrected === '0') return [];
    const standing =
      unrounded && asPublished(unrounded, family) === published ? unrounded : published;
    return [[variant, { standing, corrected }] as const];
  });
  const carry = { index, levels: Object.fromEntries(levels), differences, corrections, basis };
  return transaction.emit({
    ...family.draft(correctionCarriedForward, addDays(last, 1), carry),
    correction,
  });
}
