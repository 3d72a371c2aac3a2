import {
  addDays,
  FRIDAY,
  type Month,
  monthNumberOf,
  nthWeekday,
  shiftMonth,
} from '../../../calendar/market-date';
import type { ReviewDates } from '../../../review/review';
import type { Family } from '../terms';

const FRIDAY_TO_WEDNESDAY = 5;

/** 6.1.1 and 9.1.2. */
export function reviewDates({ calendar }: Family, period: Month): ReviewDates | undefined {
  if (monthNumberOf(period) % 3 !== 0) return undefined;
  const meeting = calendar.onOrAfter(addDays(nthWeekday(period, 1, FRIDAY), FRIDAY_TO_WEDNESDAY));
  return {
    period,
    dataThrough: calendar.lastTradingDayOf(shiftMonth(period, -1)),
    meeting,
    announcement: calendar.next(meeting),
    effective: calendar.next(calendar.thirdFriday(period)),
  };
}

/** 6.1.2: March and September review the universe and every index. */
export const isSemiAnnual = (period: Month): boolean => monthNumberOf(period) % 6 === 3;
