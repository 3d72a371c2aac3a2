import {
  addDays,
  earlier,
  firstDayOf,
  later,
  type Month,
  monthNumberOf,
  shiftMonth,
} from '../../calendar/market-date';
import type { ReviewDates } from '../../review/review';
import type { Family } from './terms';

const REVIEW_MONTHS = [3, 9];
const MONTHS_APART = 6;

/** Reviews are in March and September, and count from the first open of April and October (4.1, 4.2). */
export function halfYearlyDates(family: Family, period: Month): ReviewDates | undefined {
  return REVIEW_MONTHS.includes(monthNumberOf(period)) ? datesOf(family, period) : undefined;
}

/** The review before another, if its changes were to count after the base date. */
export function reviewBefore(family: Family, { period }: ReviewDates): ReviewDates | undefined {
  const dates = datesOf(family, shiftMonth(period, -MONTHS_APART));
  return dates.effective > family.baseDate ? dates : undefined;
}

function datesOf(family: Family, period: Month): ReviewDates {
  const { calendar } = family;
  const dataThrough = calendar.lastTradingDayOf(shiftMonth(period, -1));
  const effective = calendar.onOrAfter(firstDayOf(shiftMonth(period, 1)));
  const deadline = addDays(
    firstDayOf(period),
    family.parametersOn(dataThrough).count('publish-before-day') - 1,
  );
  const announcement = later(
    calendar.previous(earlier(deadline, effective)),
    calendar.next(dataThrough),
  );
  return { period, dataThrough, meeting: announcement, announcement, effective };
}
