import type { MarketDate, Month } from './calendar/market-date';
import type { Moment } from './calendar/moment';

/** How a sentence puts what an event holds as an id, a date or a bare figure. */
export interface Names {
  company(code: string): string;
  index(id: string): string;
  family(id: string): string;
  body(id: string): string;
  /** With its noun: `the meeting of 5 March 2025`. */
  meeting(id: string): string;
  /** An item, or the decision that it became. */
  item(id: string): string;
  day(date: MarketDate): string;
  month(period: Month): string;
  moment(moment: Moment): string;
  figure(decimal: string): string;
  fraction(decimal: string): string;
  price(decimal: string): string;
}

const same = (text: string): string => text;

/** For the audit trail, whose readers search for what is stored. */
export const AS_STORED: Names = {
  ...{ company: same, index: same, family: same, body: same, item: same },
  ...{ day: same, month: same, moment: same, figure: same, fraction: same, price: same },
  meeting: (id) => `meeting ${id}`,
};
