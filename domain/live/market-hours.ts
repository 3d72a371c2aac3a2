import { exchangeMoment, exchangeTimeOf } from '../calendar/exchange-time';
import { isWeekend, type MarketDate } from '../calendar/market-date';
import type { Moment } from '../calendar/moment';
import type { Family } from '../family/family';
import { publishedThrough } from '../publication/published-levels';
import { Refusal, type RefusalCode } from '../refusal';

/** From `opens`, up to but not including `closes`. */
export interface MarketHours {
  readonly opens: Moment;
  readonly closes: Moment;
}

const closed = (code: RefusalCode, message: string, remedy: string): Refusal =>
  new Refusal(code, message, { clause: 'Real time', remedy });

/** When a family is calculated in real time on a day, or why it is not. */
export function marketHours(family: Family, day: MarketDate): MarketHours | Refusal {
  const { calendar, baseDate, id } = family;
  if (!calendar.isTradingDay(day)) {
    const cause = isWeekend(day) ? 'a weekend' : `a holiday of the ${calendar.name} calendar`;
    return closed(
      'market-closed',
      `The market is closed on ${day}, which is ${cause}.`,
      `The next trading day is ${calendar.next(day)}.`,
    );
  }
  if (day <= baseDate) {
    const message = `${id} begins at the close of ${baseDate}.`;
    return closed('before-base', message, 'Send ticks from the next trading day.');
  }
  if (day <= publishedThrough(family)) {
    const message = `The official levels of ${id} for ${day} are published.`;
    return closed('market-closed', message, 'A published close is changed by a correction.');
  }
  const parameters = family.parametersOn(day);
  return {
    opens: exchangeMoment(day, parameters.text('live-opens')),
    closes: exchangeMoment(day, parameters.text('live-closes')),
  };
}

export const isWithin = ({ opens, closes }: MarketHours, moment: Moment): boolean =>
  opens <= moment && moment < closes;

export function outsideHours({ opens, closes }: MarketHours, moment: Moment): Refusal {
  const [from, until] = [opens, closes].map((each) => exchangeTimeOf(each).slice(0, 5));
  return closed(
    'outside-market-hours',
    `The market is closed at ${exchangeTimeOf(moment).slice(0, 8)} in Sydney.`,
    `Send ticks from ${from} until ${until}. Official closes are imported as prices.`,
  );
}
