import { dateOf, lastDayOf, type MarketDate, monthOf, yearOf } from '../../calendar/market-date';
import type { Family } from '../../family/family';

/** The last day of the financial year that a date is in. */
export function yearEndOf(family: Family, date: MarketDate): MarketDate {
  const month = family.parametersOn(date).count('year-end-month');
  const endIn = (year: number): MarketDate => lastDayOf(monthOf(dateOf(year, month, 1)));
  const end = endIn(yearOf(date));
  return date <= end ? end : endIn(yearOf(date) + 1);
}
