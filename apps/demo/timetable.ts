import { exchangeDateOf, exchangeTimeOf } from '../../domain/calendar/exchange-time';
import {
  addMonths,
  type MarketDate,
  type Month,
  monthNumberOf,
  monthOf,
  shiftMonth,
} from '../../domain/calendar/market-date';
import { ASX, TradingCalendar } from '../../domain/calendar/trading-calendar';
import type { Moment } from '../../domain/calendar/moment';

export const calendar = new TradingCalendar(ASX);

/** A day in the demo's office, in the exchange's time. */
export const HOURS = {
  morning: '09:00',
  meeting: '11:00',
  prices: '17:00',
  publication: '17:30',
  notices: '17:45',
  end: '18:00',
} as const;

/** The demo's dates, all counted back from the moment at which it is made. */
export interface Timetable {
  readonly now: Moment;
  readonly today: MarketDate;
  /** Prices begin early enough for the first review to measure a year of trading. */
  readonly from: MarketDate;
  /** A year or more ago, when no review was under way. */
  readonly base: MarketDate;
  /** The last trading day whose work is over. */
  readonly last: MarketDate;
  /** The latest whole month that follows a quarterly review, and so has none of its own. */
  readonly quietMonth: Month;
  readonly missedSplit: MarketDate;
}

export function timetableAt(now: Moment): Timetable {
  const today = exchangeDateOf(now);
  const last =
    exchangeTimeOf(now) >= HOURS.end ? calendar.onOrBefore(today) : calendar.previous(today);
  const lastMonth = shiftMonth(monthOf(last), -1);
  const quietMonth = shiftMonth(lastMonth, -((monthNumberOf(lastMonth) + 2) % 3));
  const base = calendar.lastTradingDayOf(shiftMonth(quietMonth, -12));
  return {
    now,
    today,
    from: addMonths(base, -12),
    base,
    last,
    quietMonth,
    missedSplit: calendar.addTradingDays(last, -8),
  };
}
