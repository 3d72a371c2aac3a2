import type { MarketDate } from '../calendar/market-date';
import type { EventType, Recorded } from '../event';
import type { Family } from '../family/family';
import { levelsPublished } from '../publication/publication';

/**
 * The facts of a type that a day's maintenance has not seen: those dated since the previous close,
 * and before them any that a correction has added to published days since the last publication.
 */
export function newsOf<Data>(
  family: Family,
  type: EventType<Data>,
  after: MarketDate,
  day: MarketDate,
): Recorded<Data>[] {
  const table = family.record.table(type);
  const seenThrough = family.table(levelsPublished).latest(after)?.position ?? family.record.head;
  const recorded = family.record.eventsOf(type);
  const late = recorded
    .slice(recorded.findLastIndex(({ position }) => position <= seenThrough) + 1)
    .filter((event) => event.date >= family.baseDate && event.date <= after && table.stands(event));
  return [...late, ...table.between(after, day)];
}
