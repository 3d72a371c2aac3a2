import { earlier, END, type MarketDate } from '../domain/calendar/market-date';
import { type EventHeader, feedsCalculation, type Position } from '../domain/event';

export function bearsOn(event: EventHeader, family: string): boolean {
  return feedsCalculation(event) && (event.family ?? family) === family;
}

/**
 * The earliest market date on which the events between two positions can change a family's levels.
 * Before that date, the ledger at either position gives the same figures.
 */
export function earliestChange(
  events: readonly EventHeader[],
  family: string,
  a: Position,
  b: Position,
): MarketDate {
  let earliest = END;
  for (let at = Math.min(a, b); at < Math.max(a, b); at++) {
    if (bearsOn(events[at]!, family)) earliest = earlier(earliest, events[at]!.date);
  }
  return earliest;
}
