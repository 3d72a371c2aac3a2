import { momentAt } from './moment';
import { exchangeDateOf } from './exchange-time';
import { dateOf, isMarketDate, type MarketDate } from './market-date';

export type DateOrder = 'day-first' | 'month-first';

export interface WrittenDate {
  readonly date: MarketDate;
  /** The time of day beside it, as `13:00:00`, if it came with no zone. */
  readonly localTime?: string;
}

const MONTHS = [
  ...['january', 'february', 'march', 'april', 'may', 'june', 'july'],
  ...['august', 'september', 'october', 'november', 'december'],
];
const ZONES: Readonly<Record<string, string>> = {
  Z: '+00:00',
  UTC: '+00:00',
  GMT: '+00:00',
  AWST: '+08:00',
  AEST: '+10:00',
  AEDT: '+11:00',
};
/** Two-digit years below this are in the 2000s. */
const CENTURY_PIVOT = 50;

/** These forms mean the same in every file. */
export const PLAIN_DATE = /^(\d{4})(-?)(\d\d)\2(\d\d)$/;
const YEAR_FIRST = /^(\d{4})([-/. ])(\d\d?)\2(\d\d?)$/;
const YEAR_LAST = /^(\d\d?)([-/. ]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;
const DAY_MONTH = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:of )?([a-z]{3,9})\.?,?[-/ ]?(\d{4}|\d\d)$/;
const MONTH_DAY = /^([a-z]{3,9})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/;
const YEAR_MONTH = /^(\d{4})[-/ ]([a-z]{3,9})[-/ ](\d\d?)$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|,? )(\d\d?):([0-5]\d)(?::([0-5]\d)(?:[.,]\d+)?)? ?(?:([ap])\.?m\.?)? ?([a-z]{1,4})? ?(?:([+-])(\d\d?):?(\d\d)?)?$/;

const tidied = (text: string): string =>
  text
    .toLowerCase()
    .replace(/\s+/g, ' ')
    .replace(/[\u2010-\u2015]/g, '-')
    .replace(WEEKDAY, '');

/** What a date in numbers with the year last says of the order; nothing for any other text. */
export function orderShownBy(text: string): DateOrder | 'either' | undefined {
  if (PLAIN_DATE.test(text)) return undefined;
  const [, first, , second] = (YEAR_LAST.exec(tidied(text).replace(TIME, '')) ?? []).map(Number);
  if (first === undefined || second === undefined || first === second) return undefined;
  if (first > 12 === second > 12) return first > 12 ? undefined : 'either';
  return first > 12 ? 'day-first' : 'month-first';
}

/** In `19/07/01` only custom says which part is the year. */
export const hasShortYear = (text: string): boolean => /^\d\d?([-/.])\d\d?\1\d\d(?!\d)/.test(text);

export function readDate(text: string, order: DateOrder): WrittenDate | undefined {
  const plain = PLAIN_DATE.exec(text);
  if (plain) return checked(`${plain[1]}-${plain[3]}-${plain[4]}`);
  const tidy = tidied(text).replace(/^(\d{8})[t ]?(\d\d)(\d\d)(\d\d)/, '$1 $2:$3:$4');
  const time = TIME.exec(tidy);
  const day = checked(calendarDate(tidy.slice(0, time?.index), order));
  return day && time ? withTime(day.date, time) : day;
}

const verdicts = new Map<string | undefined, WrittenDate>();

function checked(date: string | undefined): WrittenDate | undefined {
  if (!verdicts.has(date) && isMarketDate(date)) verdicts.set(date, { date });
  return verdicts.get(date);
}

function calendarDate(text: string, order: DateOrder): string | undefined {
  let parts = PLAIN_DATE.exec(text) ?? YEAR_FIRST.exec(text);
  if (parts) return dateFrom(parts[1], parts[3], parts[4]);
  if ((parts = YEAR_LAST.exec(text))) {
    const [, first, , second, year] = parts;
    return order === 'day-first' ? dateFrom(year, second, first) : dateFrom(year, first, second);
  }
  if ((parts = DAY_MONTH.exec(text))) return dateFrom(parts[3], parts[2], parts[1]);
  if ((parts = MONTH_DAY.exec(text))) return dateFrom(parts[3], parts[1], parts[2]);
  if ((parts = YEAR_MONTH.exec(text))) return dateFrom(parts[1], parts[2], parts[3]);
  return undefined;
}

function dateFrom(year = '', month = '', day = ''): string {
  const century = year.length > 2 ? 0 : Number(year) < CENTURY_PIVOT ? 2000 : 1900;
  const named = MONTHS.findIndex((name) => name.startsWith(month)) + 1;
  return dateOf(century + Number(year), named || Number(month), Number(day));
}

function withTime(date: MarketDate, parts: RegExpExecArray): WrittenDate | undefined {
  const [, hour, minute, second = '00', half, zone, sign, zoneHour = '', zoneMinute = '00'] = parts;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  if (hours > 23) return undefined;
  const localTime = `${String(hours).padStart(2, '0')}:${minute}:${second}`;
  if (!zone && !sign) return { date, localTime };
  const offset = sign
    ? `${sign}${zoneHour.padStart(2, '0')}:${zoneMinute}`
    : ZONES[zone!.toUpperCase()];
  const instantMs = Date.parse(`${date}T${localTime}${offset}`);
  return Number.isNaN(instantMs) ? undefined : checked(exchangeDateOf(momentAt(instantMs)));
}
