import { type DateOrder, orderShownBy, readDate } from '../../../../domain/calendar/written-date';
import { Refusal } from '../../../../domain/refusal';

/**
 * Settles the order of dates such as `01/07/2019` for a whole document, as for a table. A field reads the
 * day first by itself, so only a document that puts the month first is rewritten.
 */
export function withDatesSettled(
  document: unknown,
  name: string,
  stated: DateOrder | undefined,
  warn: (warning: string) => void,
): unknown {
  const shown = new Map<ReturnType<typeof orderShownBy>, string>();
  mapTexts(document, (text) => shown.set(orderShownBy(text), text));
  const [dayFirst, monthFirst] = [shown.get('day-first'), shown.get('month-first')];
  if (dayFirst && monthFirst) {
    throw new Refusal('date-order-ambiguous', `${name} has both ${dayFirst} and ${monthFirst}.`, {
      remedy: 'Write all its dates as 2019-07-31.',
    });
  }
  if (!stated && monthFirst)
    warn(`${name}: ${monthFirst} can only be month first, so all its dates were read that way.`);
  else if (!stated && !dayFirst && shown.has('either'))
    warn(`${name}: ${shown.get('either')} was read day first. To be sure, write it as 2019-07-31.`);
  if ((stated ?? (monthFirst && 'month-first')) !== 'month-first') return document;
  return mapTexts(
    document,
    (text) => (orderShownBy(text) && readDate(text, 'month-first')?.date) ?? text,
  );
}

/** A longer text is no date, and one with a time is a moment. */
const MAY_BE_DATE = /^[\d/. -]{6,12}$/;

function mapTexts(value: unknown, change: (text: string) => unknown): unknown {
  if (typeof value === 'string') return MAY_BE_DATE.test(value) ? change(value) : value;
  if (Array.isArray(value)) return value.map((each) => mapTexts(each, change));
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, each]) => [key, mapTexts(each, change)]),
  );
}
