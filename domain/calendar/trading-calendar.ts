import { asxHolidays } from './asx-holidays';
import {
  addDays,
  FRIDAY,
  isWeekend,
  lastDayOf,
  type MarketDate,
  type Month,
  monthNumberOf,
  monthOf,
  nthWeekday,
  shiftMonth,
  yearOf,
} from './market-date';

export const ASX = 'asx';

/** Weekdays less recorded closures. The calendar named `asx` also has the exchange's holidays. */
export class TradingCalendar {
  private readonly closures: Set<MarketDate>;
  private readonly yearsRuled = new Set<number>();

  constructor(
    readonly name: string,
    recordedClosures: Iterable<MarketDate> = [],
    /** Whether a family on this calendar has levels published for a day. */
    private readonly isPublished?: (date: MarketDate) => boolean,
    private readonly sessions: readonly MarketDate[] = [],
  ) {
    this.closures = new Set(recordedClosures);
  }

  isTradingDay(date: MarketDate): boolean {
    return (!this.isClosure(date) && !isWeekend(date)) || this.sessions.includes(date);
  }

  /** Moves by whole trading days; a negative count moves back. */
  addTradingDays(date: MarketDate, count: number): MarketDate {
    const step = count > 0 ? 1 : -1;
    const skipsWeekends = this.sessions.length === 0;
    let day = date;
    for (let left = Math.abs(count); left > 0;) {
      day = skipsWeekends ? weekdayBeside(day, step) : addDays(day, step);
      if (skipsWeekends ? !this.isClosure(day) : this.isTradingDay(day)) left--;
    }
    return day;
  }

  next(date: MarketDate): MarketDate {
    return this.addTradingDays(date, 1);
  }

  previous(date: MarketDate): MarketDate {
    return this.addTradingDays(date, -1);
  }

  /** Where a meeting or an at-the-open change goes when its date is closed. */
  onOrAfter(date: MarketDate): MarketDate {
    return this.isTradingDay(date) ? date : this.next(date);
  }

  /** Where an after-the-close change goes when its date is closed. */
  onOrBefore(date: MarketDate): MarketDate {
    return this.isTradingDay(date) ? date : this.previous(date);
  }

  /** Both ends are included. */
  tradingDays(from: MarketDate, through: MarketDate): MarketDate[] {
    const days: MarketDate[] = [];
    for (let day = this.onOrAfter(from); day <= through; day = this.next(day)) days.push(day);
    return days;
  }

  lastTradingDayOf(month: Month): MarketDate {
    return this.onOrBefore(lastDayOf(month));
  }

  /** The close after which a month's rebalancing happens. */
  thirdFriday(month: Month): MarketDate {
    return this.onOrBefore(nthWeekday(month, 3, FRIDAY));
  }

  /** The latest such close of March, June, September or December that comes before a day. */
  quarterlyCloseBefore(day: MarketDate): MarketDate {
    const month = shiftMonth(monthOf(day), -(monthNumberOf(day) % 3));
    const close = this.thirdFriday(month);
    return close < day ? close : this.thirdFriday(shiftMonth(month, -3));
  }

  private isClosure(date: MarketDate): boolean {
    const year = yearOf(date);
    if (this.name === ASX && !this.yearsRuled.has(year)) {
      this.yearsRuled.add(year);
      for (const holiday of asxHolidays(year, this.isPublished)) this.closures.add(holiday);
    }
    return this.closures.has(date);
  }
}

/** Each run of the rules counts out the same periods of notice, so the steps are kept. */
const STEPS = { 1: new Map<MarketDate, MarketDate>(), [-1]: new Map<MarketDate, MarketDate>() };

function weekdayBeside(date: MarketDate, step: 1 | -1): MarketDate {
  let day = STEPS[step].get(date);
  if (day === undefined) {
    day = addDays(date, step);
    while (isWeekend(day)) day = addDays(day, step);
    STEPS[step].set(date, day);
  }
  return day;
}
