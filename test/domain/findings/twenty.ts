import { TradingCalendar } from '../../../domain/calendar/trading-calendar';
import { type Facts } from '../../support/memory/facts';
import { history } from '../../support/memory/history';

export const CODES = [...'ABCDEFGHIJKLMNOPQRST'].map((letter) => letter.repeat(3));
export const DAYS = new TradingCalendar('asx').tradingDays('2019-07-01', '2019-10-31');

/** A close in place of the usual one; `null` for none, or another code with its close. */
export type Change = (
  code: string,
  day: number,
  usual: number,
) => number | null | undefined | [string, number];

/** BBB closes at 40 and the others at 10, and each is 1% higher on every second day. */
export const closes = (days: number, change: Change = () => undefined) =>
  DAYS.slice(0, days).flatMap((date, day) =>
    CODES.flatMap((code) => {
      const usual = (code === 'BBB' ? [40, 40.4] : [10, 10.1])[day % 2]!;
      const changed = change(code, day, usual);
      if (changed === null) return [];
      if (Array.isArray(changed)) return { date, code: changed[0], close: changed[1] };
      return { date, code, close: Number((changed ?? usual).toFixed(4)) };
    }),
  );

/** One security's closes from a day on are multiplied. */
export const scaled =
  (code: string, from: number, factor: number): Change =>
  (each, day, usual) =>
    each === code && day >= from ? usual * factor : usual;

export const OPENING: Facts = {
  securities: CODES.map((code) => ({ code, name: `${code} Ltd` })),
  shares: CODES.map((code) => ({
    date: DAYS[0],
    code,
    shares: code === 'BBB' ? 250_000 : 1_000_000,
  })),
  constituents: CODES.map((code) => ({ date: DAYS[0], index: 'twenty', code, change: 'add' })),
};

/**
 * Twenty members, each worth 10 million at the base of 1000 on 1 July 2019. So each is 50 points,
 * and a dollar on the price of any but BBB is 5.
 */
export function twenty(facts: Facts, definition: object = {}) {
  const past = history();
  past.define({
    id: 'twenty',
    rulebook: 'custom',
    base: { date: DAYS[0], value: '1000' },
    ...definition,
  });
  past.import(OPENING);
  past.import(facts);
  return past;
}

export const [BASE, SECOND, THIRD, FOURTH] = DAYS;

export const found = (facts: Facts, definition?: object) => twenty(facts, definition).findings();
export const brief = (rows: any[]) =>
  rows.map(({ date, check, code }) => [date, check, code].join(' ').trim());
export const split = (date: string, terms = '2,1') =>
  `date,code,action,new,old\n${date},AAA,split,${terms}`;
