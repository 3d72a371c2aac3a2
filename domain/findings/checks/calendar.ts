import { exchangeMoment, exchangeTimeOf } from '../../calendar/exchange-time';
import {
  addDays,
  daysBetween,
  type MarketDate,
  MONDAY,
  weekdayOf,
} from '../../calendar/market-date';
import { closesReported } from '../../market/closes';
import { publicationWithheld } from '../../publication/publication';
import { realTimeOf } from '../../record/real-time';
import { plural } from '../../wording';
import type { CheckedDay } from '../checked-day';
import type { Suspicion } from '../finding';

function isNextWeekday(after: MarketDate, date: MarketDate): boolean {
  const days = daysBetween(after, date);
  return days === 1 || (days === 3 && weekdayOf(date) === MONDAY);
}

/** A trading day without prices has no level to hold, so it is named on the next that has them. */
export function* skippedDays({
  family,
  date,
  opening: { after },
}: CheckedDay): Generator<Suspicion> {
  if (date === family.baseDate || isNextWeekday(after, date)) return;
  const skipped = family.calendar
    .tradingDays(addDays(after, 1), addDays(date, -1))
    .filter((day) => family.table(publicationWithheld).on(day).length === 0);
  if (skipped.length === 0) return;
  const range = skipped.length === 1 ? skipped[0]! : `${skipped[0]} to ${skipped.at(-1)}`;
  yield {
    check: 'skipped-day',
    evidence: range,
    what: `${plural(skipped.length, 'trading day')} before ${date} had no prices, and so no level: ${range}.`,
    cause: 'a file that was not imported, or a holiday that is not recorded',
  };
}

/** The day's last closes were recorded on that day, before the market had closed. */
export function* stillTrading({ family, date }: CheckedDay): Generator<Suspicion> {
  const last = family.record.table(closesReported).on(date).at(-1);
  const recordedAt = last && realTimeOf(last);
  // Sydney is ahead of UTC, so a later date in UTC needs no conversion.
  if (!recordedAt || recordedAt.slice(0, date.length) > date) return;
  const closesAt = family.parametersOn(date).text('check-market-close');
  if (recordedAt < exchangeMoment(date, '00:00') || recordedAt >= exchangeMoment(date, closesAt))
    return;
  yield {
    check: 'still-trading',
    evidence: family.record.prices.columns(date).closes,
    what: `The closes were recorded at ${exchangeTimeOf(recordedAt).slice(0, 5)} in Sydney, before trading ended at ${closesAt}.`,
    cause: "prices from during the day, or the day before's under the wrong date",
  };
}
