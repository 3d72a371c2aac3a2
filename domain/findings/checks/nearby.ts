import { addDays } from '../../calendar/market-date';
import type { EventType, Recorded } from '../../event';
import type { CheckedDay } from '../checked-day';

/** The facts of one type that are dated near a day, before or after it. */
export function nearby<Data>(day: CheckedDay, type: EventType<Data>): Recorded<Data>[] {
  const days = day.threshold('check-repeat-days');
  return day.family.record
    .table(type)
    .between(addDays(day.date, -days - 1), addDays(day.date, days));
}
