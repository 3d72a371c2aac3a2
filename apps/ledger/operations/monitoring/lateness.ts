import { exchangeMoment, type TimeOfDay } from '../../../../domain/calendar/exchange-time';
import { addDays } from '../../../../domain/calendar/market-date';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import type { View } from '../../../../projections/view';

/** With no hour for the end-of-day run, a day is due by its end in Sydney. */
const END_OF_THE_DAY: TimeOfDay = '23:59';

/**
 * For each family that has published, the seconds since its next trading day fell due, or 0. The cause
 * does not matter: missing prices make a day as late as a stopped worker does.
 */
export function secondsLate({ book, now }: View, due = END_OF_THE_DAY): Map<string, number> {
  const late = new Map<string, number>();
  for (const family of book.families()) {
    const { through } = new PublishedLevels(family);
    if (through === undefined) continue;
    const next = family.calendar.onOrAfter(addDays(through, 1));
    const lateMs = Date.parse(now) - Date.parse(exchangeMoment(next, due));
    late.set(family.id, Math.max(Math.floor(lateMs / 1000), 0));
  }
  return late;
}
