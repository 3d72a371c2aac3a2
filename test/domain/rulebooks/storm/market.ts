import { ASX, TradingCalendar } from '../../../../domain/calendar/trading-calendar';
import { Decimal } from '../../../../domain/decimal';
import { history } from '../../../support/memory/history';

export const CALENDAR = new TradingCalendar(ASX);
export const M = 1_000_000;

/** By default an industrial outsider, priced at $1, all float, of which 1% trades each day. */
export interface Stock {
  readonly shares: number;
  /** `null` leaves it unclassified. A member is classified as its index by default. */
  readonly sector?: string | null;
  readonly member?: string;
  readonly float?: number;
  /** Its turnover, as a multiple of that 1%. */
  readonly liquidity?: number;
  readonly type?: string;
  readonly domicile?: string;
  readonly listed?: string;
  /** No close means no row. `day` counts its trading days from 0. */
  readonly close?: (date: string, day: number) => number | undefined;
  readonly volume?: (date: string, day: number) => number | '' | undefined;
}

/** One member worth $1bn in each sector, at the liquidity that is the yardstick. */
export const ANCHORS: Record<string, Stock> = {
  IND: { shares: 1000 * M, member: 'industrials' },
  RES: { shares: 1000 * M, member: 'resources' },
  TEC: { shares: 1000 * M, member: 'technology' },
};

/** A close that steps to a new price on each date given. */
export const steps =
  (prices: Record<string, number | undefined>, first = 1) =>
  (date: string): number | undefined => {
    const step = Object.keys(prices).findLast((from) => from <= date);
    return step ? prices[step] : first;
  };

export interface Setting {
  readonly base?: string;
  readonly from?: string;
  readonly through?: string;
  readonly definition?: object;
  /** More rows, without their headers, by kind of file. */
  readonly rows?: Partial<Record<keyof typeof HEADERS, string>>;
}

const HEADERS = {
  securities: 'code,name,type,domicile,listed',
  prices: 'date,code,close,volume',
  shares: 'date,code,shares,reason',
  iwf: 'date,code,iwf',
  classifications: 'date,code,scheme,value',
  constituents: 'date,index,code,change',
  actions: 'date,code,action,new,old,amount,other',
  dividends: 'date,code,amount,franking',
  'company-events': 'date,code,event,percent,other',
  lines: 'date,code,main',
  'split-capitalisation': 'date,code,industrials,technology,factor',
};

const withHeaders = (rows: Setting['rows'] = {}) =>
  Object.fromEntries(
    Object.entries(rows).map(([kind, text]) => [
      kind,
      `${HEADERS[kind as keyof typeof HEADERS]}\n${text.trim()}`,
    ]),
  );

function rowsOf(stocks: Record<string, Stock>, base: string, from: string, through: string) {
  const rows: Record<string, string> = {};
  const add = (kind: string, ...cells: unknown[]) =>
    (rows[kind] = `${rows[kind] ?? ''}${cells.join(',')}\n`);
  for (const [code, stock] of Object.entries(stocks)) {
    const { shares, member, sector = member ?? 'industrials', float = 1, listed } = stock;
    const first = listed && listed > from ? listed : from;
    add('securities', code, `${code} Limited`, stock.type, stock.domicile, listed);
    if (shares > 0) add('shares', first, code, shares, '');
    if (float !== 1) add('iwf', first, code, float);
    if (sector) add('classifications', first, code, 'storm', sector);
    if (member) add('constituents', base, `storm-${member}`, code, 'add');
    const usual = new Decimal(shares)
      .times(float)
      .times(stock.liquidity ?? 1)
      .div(100)
      .round();
    CALENDAR.tradingDays(first, through).forEach((date, day) => {
      const close = stock.close ? stock.close(date, day) : 1;
      if (close) add('prices', date, code, close, stock.volume?.(date, day) ?? usual);
    });
  }
  return rows;
}

/**
 * A Storm family over a market of the anchors and some more stocks. By default its prices cover the
 * window of the September 2019 review, which is its first.
 */
export function stormMarket(stocks: Record<string, Stock | undefined>, setting: Setting = {}) {
  const { base = '2019-04-01', from = '2019-03-01', through = '2019-08-30' } = setting;
  const storm = history({ now: '2021-06-01T07:00:00.000Z' });
  storm.define({
    id: 'storm',
    rulebook: 'storm',
    base: { date: base, value: '1000' },
    ...setting.definition,
  });
  const all = Object.entries({ ...ANCHORS, ...stocks }).filter(([, stock]) => stock);
  const rows = rowsOf(Object.fromEntries(all) as Record<string, Stock>, base, from, through);
  for (const [kind, text] of Object.entries(setting.rows ?? {}))
    rows[kind] = (rows[kind] ?? '') + text.trim();
  storm.import(withHeaders(rows));

  let decisions = 0;
  const review = (period = '2019-09') => storm.reviewOf('storm', period);
  const holdings = (part: string, on: string): Record<string, any> =>
    Object.fromEntries(storm.constituentsOf(`storm-${part}`, on).map((row) => [row.code, row]));
  return {
    ...storm,
    review,
    holdings,
    add: (more: Setting['rows']) => storm.import(withHeaders(more)),
    members: (part: string, on: string) => Object.keys(holdings(part, on)),
    /** Each security's outcome and rule in one index, as `add 2.3`. */
    outcomes(part = 'broad', period?: string): Record<string, string> {
      const rows = review(period).rows.filter((row: any) => row.index === `storm-${part}`);
      return Object.fromEntries(rows.map((row: any) => [row.code, `${row.outcome} ${row.rule}`]));
    },
    /** The sponsor and the calculator agree, having consulted the managers. */
    decide(date: string, ...actions: object[]) {
      if (decisions === 0) storm.record({ ...COMMITTEE, from });
      return storm.record(resolution(`decision-${++decisions}`, date, actions));
    },
  };
}

export const COMMITTEE = {
  command: 'establish-body',
  id: 'committee',
  families: ['storm'],
  members: [
    { person: 'Sponsor', represents: 'sponsor', office: 'chair' },
    { person: 'Calculator', represents: 'calculator' },
  ],
};

export const resolution = (id: string, date: string, actions: object[]) => ({
  command: 'pass-resolution',
  id,
  body: 'committee',
  date,
  title: 'A matter for the committee',
  clause: 'Discretion',
  rationale: 'As discussed.',
  actions,
  consulted: { managers: 'No objection' },
  for: 'all',
});
