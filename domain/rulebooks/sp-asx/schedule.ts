import { later, type Month, monthNumberOf, shiftMonth } from '../../calendar/market-date';
import type { ReviewDates } from '../../review/review';
import type { Size } from './indices';
import type { Family } from './terms';

const MARCH = 3;
const SEPTEMBER = 9;

/** Reviews are quarterly, and take effect after the close of the third Friday. */
export function quarterlyDates(family: Family, period: Month): ReviewDates | undefined {
  if (monthNumberOf(period) % 3 !== 0) return undefined;
  const { calendar } = family;
  const close = calendar.thirdFriday(period);
  const dataThrough = calendar.lastTradingDayOf(shiftMonth(period, -1));
  const notice = family.parametersOn(close).count('review-notice-days');
  const announcement = later(calendar.addTradingDays(close, -notice), calendar.next(dataThrough));
  return {
    period,
    dataThrough,
    meeting: announcement,
    announcement,
    effective: calendar.next(close),
  };
}

export const isReviewed = (size: Size, period: Month): boolean =>
  size !== 300 || [MARCH, SEPTEMBER].includes(monthNumberOf(period));

export const reviewsIwfs = (period: Month): boolean => monthNumberOf(period) === MARCH;
