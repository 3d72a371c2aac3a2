import type { MarketDate } from '../calendar/market-date';
import type { EventType, Position, Recorded } from '../event';
import type { Family } from '../family/family';
import { publicationsOn, publishedDates } from '../publication/published-levels';

/** Where the log stood when a day was first published. Levels that are filled in later do not move it. */
export function publishedAt(family: Family, day: MarketDate): Position {
  const last = publishedDates(family).findLast((date) => date <= day);
  return last ? publicationsOn(family, last)[0]!.position : family.record.head;
}

/** The standing facts, dated up to a day, that were recorded after a position. */
export function recordedSince<Data>(
  { record }: Family,
  type: EventType<Data>,
  seen: Position,
  through: MarketDate,
): Recorded<Data>[] {
  const recorded = record.eventsOf(type);
  return recorded
    .slice(recorded.findLastIndex(({ position }) => position <= seen) + 1)
    .filter((event) => event.date <= through && record.table(type).stands(event));
}

/** The facts that corrections have added to published days since the last of them, `through`, was published. */
export function lateFacts<Data>(
  family: Family,
  type: EventType<Data>,
  through: MarketDate,
): Recorded<Data>[] {
  const late = recordedSince(family, type, publishedAt(family, through), through);
  return late.filter(({ date }) => date > family.baseDate);
}
