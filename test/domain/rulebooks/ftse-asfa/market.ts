import { TradingCalendar } from '../../../../domain/calendar/trading-calendar';
import { history } from '../../../support/memory/history';

type Daily<Value> = Value | ((date: string) => Value | undefined);

export interface Company {
  shares?: number;
  /** 10 unless given. Without one on a day it has no row. */
  close?: Daily<number>;
  /** A hundredth of its shares unless given. `null` leaves the cell empty. */
  volume?: Daily<number | null>;
  float?: number;
  icb?: string;
  type?: string;
  domicile?: string;
  listed?: string;
}

export interface Scene {
  /** Merged over `market`, code by code. */
  companies?: Record<string, Company>;
  market?: Record<string, Company>;
  members?: Record<string, string[]>;
  parameters?: Record<string, string | number>;
  sectors?: string[];
  /** The first day with prices. */
  from?: string;
  base?: string;
  through?: string;
  files?: Record<string, string>;
}

export const calendar = new TradingCalendar('asx');

export const code = (rank: number) => `C${String(rank).padStart(3, '0')}`;

/** Both ends are included. */
export const codes = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, at) => code(first + at));

/** Companies that rank as their codes do: the last has a million shares, and each other a million more. */
export const ladder = (count: number): Record<string, Company> =>
  Object.fromEntries(codes(1, count).map((each, at) => [each, { shares: (count - at) * 1e6 }]));

/** The series in miniature, for twelve companies worth 120m down to 10m. None is too small. */
export const MINIATURE = {
  ...Object.fromEntries(
    Object.entries({
      '50': [3, 2, 5],
      '100': [5, 4, 7],
      'mid-150': [4, 6, 9],
      '300': [9, 8, 11],
    }).flatMap(([index, [size, entry, exit]]) => [
      [`size-${index}`, size],
      [`entry-rank-${index}`, entry],
      [`exit-rank-${index}`, exit],
    ]),
  ),
  'size-entry': 1,
  'size-exit': 1,
  'thin-market-count': 0,
};

export const MEMBERS = {
  '50': codes(1, 3),
  '100': codes(1, 5),
  'mid-150': codes(4, 7),
  '300': codes(1, 9),
  all: codes(1, 12),
};

const on = <Value>(daily: Daily<Value>, date: string) =>
  daily instanceof Function ? daily(date) : daily;

function filesOf(companies: [string, Company][], from: string, through: string) {
  const table = (header: string, cells: (company: Company) => unknown[] | false) => {
    const rows = companies.flatMap(([each, company]) => {
      const row = cells(company);
      return row ? [[each, ...row].join()] : [];
    });
    return rows.length > 0 ? [`code,${header}`, ...rows].join('\n') : '';
  };
  const prices = calendar
    .tradingDays(from, through)
    .flatMap((date) =>
      companies.flatMap(([each, { close = 10, shares = 0, volume = shares / 100, listed = '' }]) =>
        date >= listed && on(close, date)
          ? [[date, each, on(close, date), on(volume, date)].join()]
          : [],
      ),
    );
  return {
    securities: table('name,type,domicile,listed', (each) => [
      'Limited',
      each.type,
      each.domicile,
      each.listed,
    ]),
    shares: table('date,shares', ({ shares, listed = from }) => !!shares && [listed, shares]),
    iwf: table('date,iwf', ({ float }) => float !== undefined && [from, float]),
    classifications: table('date,scheme,value', ({ icb = '8355' }) => !!icb && [from, 'icb', icb]),
    prices: ['date,code,close,volume', ...prices].join('\n'),
  };
}

/** A ledger with the family `ftse`. By default it is the miniature, from 1 to 30 August 2019. */
export function ftse(scene: Scene = {}) {
  const { base = '2019-08-01', from = base, through = '2019-08-30' } = scene;
  const { market = ladder(12), members = MEMBERS, companies = {} } = scene;
  const series = history({ now: `${through}T08:00:00.000Z` });
  const parameters = { ...(!scene.market && MINIATURE), ...scene.parameters };
  series.define({
    id: 'ftse',
    rulebook: 'ftse-asfa',
    variants: ['price'],
    sectors: scene.sectors,
    base: { date: base, value: '1000' },
    parameters: Object.fromEntries(
      Object.entries(parameters).map(([name, value]) => [name, String(value)]),
    ),
  });
  const all = Object.keys({ ...market, ...companies }).map((each): [string, Company] => [
    each,
    { ...market[each], ...companies[each] },
  ]);
  const opening = Object.entries(members).flatMap(([index, list]) =>
    list.map((each) => `${base},ftse-${index},${each}`),
  );
  const files = Object.entries(filesOf(all, from, through)).filter(([, text]) => text);
  series.import({
    ...Object.fromEntries(files),
    constituents: ['date,index,code', ...opening].join('\n'),
  });
  if (scene.files) series.import(scene.files);

  const holdings = (index: string, day: string) => series.constituentsOf(`ftse-${index}`, day);
  let decisions = 0;
  /** A resolution of the committee, which is established for the first. */
  function decideOn(date: string, ...actions: object[]) {
    if (decisions === 0) series.record(committee(from));
    return series.record({
      command: 'pass-resolution',
      id: `decision-${++decisions}`,
      body: 'committee',
      date,
      title: 'A decision',
      clause: '10.1.1',
      rationale: 'The committee finds it right.',
      actions,
      for: ['Chair', 'Deputy'],
    });
  }
  return {
    ...series,
    members: (index: string, day: string) =>
      holdings(index, day)
        .map((row) => row.code)
        .sort(),
    holding: (each: string, day: string) => holdings('all', day).find((row) => row.code === each),
    level: (index: string, day: string) =>
      Number(series.levelsOf(`ftse-${index}`, { from: day, to: day, decimals: 8 })[0].level),
    proposals: () => series.docket({ kind: 'proposal' }),

    review(period = '2019-09') {
      const answer = series.reviewOf('ftse', period);
      const rows: any[] = answer.rows;
      const inIndex = (index: string, ...outcomes: string[]) =>
        rows.filter((row) => row.index === `ftse-${index}` && outcomes.includes(row.outcome));
      return {
        ...answer,
        /** `add 6.7.2` */
        verdict(index: string, each: string) {
          const row = rows.find((one) => one.index === `ftse-${index}` && one.code === each);
          return row && `${row.outcome} ${row.rule}`;
        },
        /** `+C004`, `-C003`, in order of code. */
        changes: (index: string) =>
          inIndex(index, 'add', 'delete')
            .sort((a, b) => a.code.localeCompare(b.code))
            .map((row) => `${row.outcome === 'add' ? '+' : '-'}${row.code}`),
        after: (index: string) =>
          inIndex(index, 'add', 'keep')
            .map((row) => row.code)
            .sort(),
        figures: (outcome: 'shares' | 'iwf') =>
          Object.fromEntries(
            rows
              .filter((row) => row.index === 'ftse' && row.outcome === outcome)
              .map((row) => [row.code, row.value]),
          ),
      };
    },

    decide: (...actions: object[]) => decideOn(through, ...actions),
    decideOn,
  };
}

export const committee = (from: string) => ({
  command: 'establish-body',
  id: 'committee',
  name: 'Advisory Committee',
  families: ['ftse'],
  from,
  members: [
    { person: 'Chair', office: 'chair' },
    { person: 'Deputy', office: 'deputy' },
  ],
});

export const exception = (rule: string, each: string, expires = '2019-12-31') => ({
  action: 'grant-exception',
  rule,
  code: each,
  expires,
});
