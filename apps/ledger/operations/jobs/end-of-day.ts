import { exchangeTimeOf, type TimeOfDay } from '../../../../domain/calendar/exchange-time';
import { addDays } from '../../../../domain/calendar/market-date';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import type { View } from '../../../../projections/view';
import type { DueTask } from './task';
import { realTimeOf } from '../../../../domain/record/real-time';

/** A day's files may come one after another, so the run waits for the log to fall quiet. */
const QUIET_MS = 60_000;

/**
 * The scheduled `publish`, if a day whose hour has come has prices and no levels. A run that is
 * held up, as by a review that awaits approval, falls due again once anything more is recorded.
 */
export function endOfDayDue({ book, now, today }: View, time: TimeOfDay): DueTask[] {
  const last = book.events.at(-1);
  // A last event that is far ahead of the clock must not put the run off until then.
  if (!last || Math.abs(Date.parse(now) - Date.parse(realTimeOf(last))) < QUIET_MS) return [];
  const through = exchangeTimeOf(now) >= time ? today : addDays(today, -1);
  const isDue = book.families().some((family) => {
    const after = new PublishedLevels(family).through ?? addDays(family.baseDate, -1);
    return family.pricedDays(after, through).length > 0;
  });
  const task = { kind: 'command', command: 'publish', body: { through, alert: true } } as const;
  return isDue ? [{ key: `end-of-day-${through}-${book.head}`, task }] : [];
}
