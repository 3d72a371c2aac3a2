import {
  monthOf,
  addDays,
  dateOf,
  isWeekend,
  type MarketDate,
  MONDAY,
  nthWeekday,
  weekdayOf,
  yearOf,
} from './market-date';

/** Closures that no rule gives. Later ones are imported as `holidays` of the `asx` calendar. */
const ONE_OFF_CLOSURES: readonly MarketDate[] = [
  dateOf(2010, 4, 26), // Anzac Day fell on a Sunday and was observed on the Monday
  dateOf(2011, 4, 26), // Anzac Day fell on Easter Monday
  dateOf(2022, 9, 22), // National Day of Mourning
];

/** Western Easter Sunday, by the Gregorian computus. */
function easterSunday(year: number): MarketDate {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const skippedLeapDays = century - Math.floor(century / 4);
  const lunarDrift = Math.floor((8 * century + 13) / 25);
  const toFullMoon = (19 * golden + skippedLeapDays - lunarDrift + 15) % 30;
  const shortened = toFullMoon === 29 || (toFullMoon === 28 && golden > 10);
  const fullMoon = addDays(dateOf(year, 3, 21), toFullMoon - (shortened ? 1 : 0));
  return addDays(fullMoon, 7 - (weekdayOf(fullMoon) % 7));
}

function weekdayOnOrAfter(date: MarketDate): MarketDate {
  return isWeekend(date) ? weekdayOnOrAfter(addDays(date, 1)) : date;
}

const ON_THE_DAY_SINCE = 1994;

/** Before 1994 it was kept on the Monday on or after 26 January. */
function australiaDay(year: number): MarketDate {
  const date = dateOf(year, 1, 26);
  if (year >= ON_THE_DAY_SINCE) return weekdayOnOrAfter(date);
  return addDays(date, (MONDAY - weekdayOf(date) + 7) % 7);
}

/** The days of a year on which the Australian Securities Exchange is shut, besides weekends. */
export function asxHolidays(year: number, traded?: (date: MarketDate) => boolean): MarketDate[] {
  const easter = easterSunday(year);
  const christmas = weekdayOnOrAfter(dateOf(year, 12, 25));
  return [
    weekdayOnOrAfter(dateOf(year, 1, 1)), // New Year's Day
    // Format 1 knew only the present rule, and may have published levels on that Monday.
    year < ON_THE_DAY_SINCE && traded?.(australiaDay(year))
      ? weekdayOnOrAfter(dateOf(year, 1, 26))
      : australiaDay(year),
    addDays(easter, -2), // Good Friday
    addDays(easter, 1), // Easter Monday
    dateOf(year, 4, 25), // Anzac Day, which has no substitute when it falls on a weekend
    nthWeekday(monthOf(dateOf(year, 6, 1)), 2, MONDAY), // The sovereign's birthday
    christmas,
    weekdayOnOrAfter(addDays(christmas, 1)), // Boxing Day
    ...ONE_OFF_CLOSURES.filter((date) => yearOf(date) === year),
  ];
}
