import { later, type MarketDate, monthOf, NO_DATE } from '../../domain/calendar/market-date';
import type { Position, Recorded } from '../../domain/event';
import { securityListed } from '../../domain/market/security';
import { levelsPublished } from '../../domain/publication/publication';
import { Book } from '../book';
import { bearsOn, earliestChange } from '../change-horizon';
import { blank } from '../left-out';
import { View } from '../view';

/** Whether an event puts a fact right, or supplies one, for a day on which something was decided. */
export function isRepair(event: Recorded, family: string, decidedThrough: MarketDate): boolean {
  if (event.date > decidedThrough || !bearsOn(event, family) || event.type === securityListed.type)
    return false;
  return (event.kind === 'fact' && event.family === undefined) || event.correction !== undefined;
}

/** The events that came after their day was published for a family, in order. */
export function lateEvents(book: Book, family: string): Recorded[] {
  let published: MarketDate = NO_DATE;
  return book.events.filter((event) => {
    if (event.family === family && event.type === levelsPublished.type)
      published = later(published, event.date);
    return isRepair(event, family, published);
  });
}

/** The ledger at a position, with some of the events that came later and nothing else. */
export function viewWith(
  view: View,
  family: string,
  position: Position,
  later: ReadonlySet<Position>,
): View {
  const { book, now, snapshots } = view;
  // Later listings stay, as a repair may name one. They change nothing before their own dates.
  const isKept = (event: Recorded): boolean =>
    event.position <= position || event.type === securityListed.type || later.has(event.position);
  const leftOut = book.events.slice(position).filter((event) => !isKept(event));
  const differsFrom = monthOf(earliestChange(leftOut, family, 0, leftOut.length));
  return new View(new Book(book.events.map((event) => (isKept(event) ? event : blank(event)))), {
    now,
    snapshotsFor: () => ({
      load: (id, month, part) =>
        month < differsFrom ? snapshots.load(id, month, part) : undefined,
      save: (id, month, make) =>
        month < differsFrom ? snapshots.save(id, month, make) : undefined,
    }),
  });
}
