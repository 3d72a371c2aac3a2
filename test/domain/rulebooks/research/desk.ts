import { ASX, TradingCalendar } from '../../../../domain/calendar/trading-calendar';
import { researchTransactions } from '../../../../projections/answers/research-transactions';
import { history } from '../../../support/memory/history';

export const CALENDAR = new TradingCalendar(ASX);

const HEADERS: Record<string, string> = {
  securities: 'code,name',
  prices: 'date,code,close',
  analysts: 'date,analyst,status',
  recommendations: 'date,code,analysts,recommendation',
  'close-outs': 'date,code,note',
  dividends: 'date,code,amount,paid',
  actions: 'date,code,action,new,old,amount,other',
  benchmarks: 'date,benchmark,level',
};

const withHeaders = (rows: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(rows).map(([kind, text]) => [kind, `${HEADERS[kind]}\n${text.trim()}`]),
  );

const ANALYSTS = '2019-01-02,Lead,lead\n2019-01-02,Senior,senior\n2019-01-02,Junior,junior\n';

/** Each close holds from its date. 0 means no more rows. */
export type Closes = Record<string, Record<string, number>>;

/**
 * A research desk of three analysts from Monday 3 June 2019. AAA and BBB close at 10 unless told
 * otherwise. 10 June is a holiday, and 28 June the financial year's last trading day.
 */
export function desk(
  closes: Closes,
  rows: Record<string, string>,
  { through = '2019-07-05', definition = {} } = {},
) {
  const research = history({ now: `${through}T08:00:00.000Z` });
  const base = { date: '2019-06-03', value: '1000' };
  research.define({ id: 'research', rulebook: 'research', base, ...definition });
  const all = Object.entries({ AAA: {}, BBB: {}, ...closes } as Closes);
  const prices = CALENDAR.tradingDays(base.date, through).flatMap((date) =>
    all.flatMap(([code, steps]) => {
      const close = Object.entries(steps).findLast(([from]) => from <= date)?.[1] ?? 10;
      return close ? `${date},${code},${close}` : [];
    }),
  );
  research.import(
    withHeaders({
      ...rows,
      securities: all.map(([code]) => `${code},${code} Limited`).join('\n'),
      prices: prices.join('\n'),
      analysts: ANALYSTS + (rows.analysts ?? ''),
    }),
  );
  return {
    ...research,
    add: (more: Record<string, string>) => research.import(withHeaders(more)),
    level: (id: string, on: string) => research.levelsOf(id, { from: on, to: on })[0]?.level,
    /** Each position's units at a close. */
    units: (id: string, on: string): Record<string, number> =>
      Object.fromEntries(
        research.constituentsOf(id, on).map(({ code, shares }) => [code, Number(shares)]),
      ),
    /** Each as `06-03 Lead buy 10000 AAA 100000 recommendation`: its units, and then its value. */
    trades: (given: object = {}) =>
      (researchTransactions(research.view(), { family: 'research', ...given }).rows as any[]).map(
        ({ date, portfolio, action, units, code, value, cause }) =>
          `${date.slice(5)} ${portfolio.split(' ')[0]} ${action} ${Number(units)} ${code} ${Number(value)} ${cause}`,
      ),
  };
}
