import { earlier, END } from '../../domain/calendar/market-date';
import { reviewConcluded } from '../../domain/review/review';
import { bearsOn } from '../change-horizon';
import type { Transaction } from './transaction';
import { plural } from '../../domain/wording';

/** A correction rewrites no review, so whoever records one is told of those that it may undermine. */
export function flagReviews(transaction: Transaction): void {
  const { book, start, emitted } = transaction;
  const corrections = emitted.filter(({ correction }) => correction);
  if (corrections.length === 0) return;
  for (const family of book.families()) {
    const own = corrections.filter((event) => bearsOn(event, family.id));
    const from = own.map(({ date }) => date).reduce(earlier, END);
    const reached = family
      .table(reviewConcluded)
      .between(from, END)
      .filter(({ position, data }) => position <= start && from <= data.dates.dataThrough);
    if (reached.length === 0) continue;
    transaction.warn(
      `This reaches the data of ${plural(reached.length, 'approved review')}. \`index-ledger hindsight --family ${family.id}\` shows what it would have changed.`,
    );
  }
}
