import { canonicalJson } from '../../domain/canonical-json';
import { eventTypeOf } from '../../domain/catalogue/event-types';
import type { Position, Recorded } from '../../domain/event';
import type { Named } from '../../domain/market/security';
import { recordWithdrawn, type Withdrawal } from '../../domain/record/withdrawal';
import type { Book } from '../book';

/** A fact of a company that was withdrawn, and recorded again with nothing changed but its date. */
export interface Redating {
  readonly wrong: Recorded;
  readonly withdrawal: Recorded<Withdrawal>;
  readonly right: Recorded;
}

/** Also those whose new date has been withdrawn in its turn. */
export function redatings(book: Book): Redating[] {
  return book.eventsOf(recordWithdrawn).flatMap((withdrawal) => {
    if (withdrawal.family !== undefined) return [];
    const wrong = book.event(withdrawal.data.position);
    const { security } = wrong.data as Partial<Named>;
    if (security === undefined) return [];
    return book
      .eventsOf(eventTypeOf(wrong))
      .filter(({ position, date }) => position > wrong.position && date !== wrong.date)
      .filter(({ data }) => (data as Partial<Named>).security === security)
      .filter(({ data }) => canonicalJson(data) === canonicalJson(wrong.data))
      .map((right) => ({ wrong, withdrawal, right }));
  });
}

/** The fact, as it now stands, if one of some facts differs from it only in its date, or is the one that was put right. */
export function redatedTo(book: Book, facts: readonly Position[] = []): Recorded | undefined {
  return redatings(book).find(
    ({ wrong, right }) =>
      book.table(eventTypeOf(right)).stands(right) &&
      (facts.includes(wrong.position) || facts.includes(right.position)),
  )?.right;
}
