import { exchangeDateOf, exchangeTimeOf } from './exchange-time';
import {
  dayOf,
  isMarketDate,
  type MarketDate,
  type Month,
  monthNumberOf,
  yearOf,
} from './market-date';
import { type Moment, momentAt } from './moment';

const MONTHS = [
  ...['January', 'February', 'March', 'April', 'May', 'June', 'July'],
  ...['August', 'September', 'October', 'November', 'December'],
];

/** `September 2019`. */
export const monthInWords = (month: Month | MarketDate): string =>
  `${MONTHS[monthNumberOf(month) - 1]} ${yearOf(month)}`;

/** `23 September 2019`. */
export const dayInWords = (date: MarketDate): string => `${dayOf(date)} ${monthInWords(date)}`;

const SUMMER_OFFSET_MS = 11 * 3_600_000;

/** `17:30 AEDT`. */
function sydneyTime(moment: Moment): string {
  const time = exchangeTimeOf(moment);
  const offsetMs = Date.parse(`${exchangeDateOf(moment)}T${time}Z`) - Date.parse(moment);
  return `${time.slice(0, 5)} ${offsetMs === SUMMER_OFFSET_MS ? 'AEDT' : 'AEST'}`;
}

/** `17:30 AEDT on 24 December 2026`. */
export const momentInWords = (moment: Moment): string =>
  `${sydneyTime(moment)} on ${dayInWords(exchangeDateOf(moment))}`;

const IN_A_SENTENCE = /(?<=\s)(?:19|20)\d\d-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z/g;

/** Events keep their moments in UTC, and so do the sentences made from them. People read Sydney's time. */
export const withSydneyTimes = (sentence: string): string =>
  sentence.replace(IN_A_SENTENCE, (utc) =>
    Number.isNaN(Date.parse(utc)) ? utc : momentInWords(momentAt(Date.parse(utc))),
  );

/** What is to be typed stands in backticks or after an option, and a date may be part of an id. */
const DAY_OR_TYPED = /`[^`]*`|--[a-z-]+ \S+|(?<![\w./+-])\d{4}-\d\d-\d\d(?![\w/+-]|\.\w)/g;

export const withDaysInWords = (sentence: string): string =>
  sentence.replace(DAY_OR_TYPED, (found) => (isMarketDate(found) ? dayInWords(found) : found));
