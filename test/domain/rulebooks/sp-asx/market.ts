import { ASX, TradingCalendar } from '../../../../domain/calendar/trading-calendar';
import { actionsFile } from '../../../../projections/daily-files/actions-file';
import {
  closingFile,
  nextOpenFile,
  proFormaFile,
} from '../../../../projections/daily-files/constituent-files';
import { levelsFile } from '../../../../projections/daily-files/levels-file';
import { PublicDay } from '../../../../projections/daily-files/public-day';
import { history } from '../../../support/memory/history';

export const calendar = new TradingCalendar(ASX);
export const SIZES = [20, 50, 100, 200, 300];
const FILES = {
  'next-open': nextOpenFile,
  levels: levelsFile,
  closing: closingFile,
  actions: actionsFile,
  'pro-forma': proFormaFile,
};

/** The company that is nth largest, unless a test changes that. */
export const S = (n: number) => `S${String(n).padStart(3, '0')}`;
export const upTo = (last: number, first = 1) =>
  Array.from({ length: last - first + 1 }, (_, at) => first + at);

export interface Stock {
  /** The default is (1000 − n) million. `null` records none. */
  shares?: number | null;
  /** The default is $10 on every day. `null` gives a day no row. */
  price?: number | ((date: string) => number | null);
  iwf?: number;
  /** Value traded as a multiple of 0.1% of float capitalisation. `null` gives no volumes. */
  liquidity?: number | null | ((date: string) => number);
  type?: string;
  domicile?: string;
  listed?: string;
  gics?: string | null;
}

export interface Setting {
  count?: number;
  from?: string;
  base?: string;
  through?: string;
  /** Trading days that get no prices. */
  unpriced?: string[];
  stocks?: Record<number, Stock>;
  every?: Stock;
  /** The opening members by size. The default is the largest companies. */
  members?: Record<number, number[]>;
  definition?: object;
  /** More rows, by kind of file. */
  facts?: Facts;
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
  holders: 'date,code,holder,type,percent,locked-until',
  holidays: 'date,calendar,name',
  'company-events': 'date,code,event,percent',
  'last-trades': 'date,code,price',
};
type Facts = Partial<Record<keyof typeof HEADERS, string[]>>;

/** Rows may leave off their last, empty cells. */
function filesOf(facts: Facts) {
  const files = Object.entries(facts).map(([kind, rows]) => {
    const header = HEADERS[kind as keyof Facts];
    const padded = (row: string) =>
      row + ','.repeat(header.split(',').length - row.split(',').length);
    return [kind, [header, ...rows.map(padded)].join('\n')] as const;
  });
  return Object.fromEntries(files.filter(([, text]) => text.includes('\n')));
}

export const COMMITTEE = {
  command: 'establish-body',
  id: 'committee',
  name: 'Index Committee',
  families: ['asx'],
  from: '2015-01-05',
  members: [
    { person: 'Chair', office: 'chair', represents: 'S&P' },
    ...['A', 'B'].map((each) => ({ person: `Provider member ${each}`, represents: 'S&P' })),
    ...['A', 'B'].map((each) => ({ person: `Exchange member ${each}`, represents: 'ASX' })),
  ],
};

export const resolution = (id: string, date: string, actions: object[], more: object = {}) => ({
  command: 'pass-resolution',
  id,
  body: 'committee',
  date,
  title: `Resolution ${id}`,
  clause: 'Index Committee',
  rationale: 'For the test',
  actions,
  for: 'all',
  ...more,
});

/** A still market of identical companies in order of size, under the family `asx`. */
export function stillMarket(setting: Setting = {}) {
  const { count = 340, from = '2019-08-28', base = from, through = '2019-08-30' } = setting;
  const days = calendar
    .tradingDays(from, through)
    .filter((day) => !setting.unpriced?.includes(day));
  const rows = Object.fromEntries(
    Object.keys(HEADERS).map((kind) => [kind, [...(setting.facts?.[kind as keyof Facts] ?? [])]]),
  ) as Required<Facts>;
  for (const n of upTo(count)) {
    const stock = { ...setting.every, ...setting.stocks?.[n] };
    const {
      shares = (1000 - n) * 1e6,
      price = 10,
      iwf = 1,
      liquidity = 1,
      gics = '20103010',
    } = stock;
    const { type = '', domicile = '', listed = '' } = stock;
    rows.securities.push(`${S(n)},Company ${n},${type},${domicile},${listed}`);
    if (shares !== null) rows.shares.push(`${from},${S(n)},${shares}`);
    if (iwf !== 1) rows.iwf.push(`${from},${S(n)},${iwf}`);
    if (gics !== null) rows.classifications.push(`${from},${S(n)},gics,${gics}`);
    for (const date of days.filter((day) => day >= listed)) {
      const close = typeof price === 'function' ? price(date) : price;
      const multiple = typeof liquidity === 'function' ? liquidity(date) : liquidity;
      const volume = multiple === null ? '' : Math.round(((shares ?? 1e6) * iwf * multiple) / 1000);
      if (close !== null) rows.prices.push(`${date},${S(n)},${close},${volume}`);
    }
  }
  const members = setting.members ?? Object.fromEntries(SIZES.map((size) => [size, upTo(size)]));
  for (const [size, numbers] of Object.entries(members))
    rows.constituents.push(...numbers.map((n) => `${base},asx-${size},${S(n)},add`));

  const market = history({ now: '2020-06-01T07:00:00.000Z' });
  market.define({
    id: 'asx',
    rulebook: 'sp-asx',
    base: { date: base, value: '1000' },
    ...setting.definition,
  });
  market.import(filesOf(rows));
  return withReaders(market);
}

function withReaders(market: ReturnType<typeof history>) {
  let decisions = 0;
  const constituents = (index: string | number, on: string) =>
    market.constituentsOf(`asx-${index}`, on);
  const members = (index: string | number, on: string) =>
    constituents(index, on).map(({ code }) => code);
  return {
    ...market,
    constituents,
    members,
    report: (facts: Facts, correction?: Parameters<typeof market.import>[1]) =>
      market.import(filesOf(facts), correction),
    /** One company's row in the 300. */
    holding: (n: number, on: string) => constituents(300, on).find(({ code }) => code === S(n)),
    /** How an index differs on a day from its opening members, if those were the largest. */
    moves(size: number, on: string) {
      const [was, is] = [upTo(size).map(S), members(size, on)];
      return [
        ...was.filter((code) => !is.includes(code)).map((code) => `-${code}`),
        ...is.filter((code) => !was.includes(code)).map((code) => `+${code}`),
      ];
    },
    levels: (index: string | number, given: object = {}) => market.levelsOf(`asx-${index}`, given),
    review(period = '2019-09') {
      const { rows, notes, details } = market.reviewOf('asx', period);
      const of = (index: string | number): any[] =>
        rows.filter((row: any) => row.index === (index === 'asx' ? index : `asx-${index}`));
      return {
        rows: rows as any[],
        notes: notes.join('\n') as string,
        details,
        of,
        row: (index: string | number, n: number) => of(index).find(({ code }) => code === S(n)),
        changes: (index: string | number) =>
          of(index)
            .filter(({ outcome }) => outcome === 'add' || outcome === 'delete')
            .map(({ outcome, code }) => `${outcome === 'add' ? '+' : '-'}${code}`)
            .sort(),
        figures: (n: number) => details.evidence.find(({ code }: any) => code === S(n)).figures,
      };
    },
    /** A unanimous written resolution of the committee, which is established with the first. */
    decide: (date: string, ...actions: object[]) =>
      market.record([
        ...(decisions++ === 0 ? [COMMITTEE] : []),
        resolution(`decision-${decisions}`, date, actions),
      ]),
    /** The rows of a daily file. */
    file: (name: keyof typeof FILES, on?: string) =>
      FILES[name](new PublicDay(market.view(), 'asx', on)).rows as any[],
  };
}
