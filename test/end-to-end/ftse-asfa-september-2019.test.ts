import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { cli } from '../support/cli';
import { scratch } from '../support/scratch';
import { describeWithSharedData, sharedPath } from '../support/shared-data';

const BASE = '2019-06-28';
const real = (...parts: string[]) => sharedPath('real', ...parts);
const cellsIn = (...parts: string[]): string[][] =>
  parse(readFileSync(real(...parts)), { bom: true, relax_column_count: true });

/** A list's codes with their capitalisations. */
const listed = (file: string): [string, number][] =>
  cellsIn('asx-lists', file)
    .map(([code, , , cap]): [string, number] => [code!, Number(cap?.replaceAll(',', ''))])
    .filter(([, cap]) => cap > 0);

function dailyRows() {
  const files = readdirSync(real('asx-daily')).filter((name) => name >= '20180903');
  return files.sort().map((name) => {
    const rows = readFileSync(real('asx-daily', name), 'utf8')
      .trim()
      .split('\n')
      .map((line) => line.split(','));
    const day = name.slice(0, 8);
    return {
      day,
      rows: new Map(rows.map((row) => [row[0]!, { close: +row[5]!, volume: +row[6]! }])),
    };
  });
}

function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

// The lists give no floats, kinds or listing dates, so every company counts as a long-listed ordinary
// share, wholly free. Its shares are its capitalisation of 1 October over the close before.
describeWithSharedData('the September 2019 review on real prices and lists', () => {
  test('agrees with a separate calculation', () => {
    const days = dailyRows();
    const closeOn = (code: string, through: string) =>
      days.findLast(({ day, rows }) => day <= through && rows.has(code))?.rows.get(code)!.close ??
      0;
    const shares = new Map(
      listed('20191001-all-companies.csv')
        .filter(([code]) => closeOn(code, '20190830') > 0)
        .map(([code, cap]) => [code, Math.round(cap / closeOn(code, '20190930'))]),
    );
    const largestFirst = (codes: Iterable<string>, day: string) =>
      [...new Set(codes)]
        .filter((code) => shares.has(code) && closeOn(code, day) > 0)
        .map((code) => ({ code, cap: shares.get(code)! * closeOn(code, day) }))
        .sort((a, b) => b.cap - a.cap);
    const indexLists = [...listed('20190701-asx200.csv'), ...listed('20190201-asx300.csv')];
    const opening = largestFirst(
      indexLists.map(([code]) => code),
      '20190628',
    ).map(({ code }) => code);
    const members = {
      '50': opening.slice(0, 50),
      '100': opening.slice(0, 100),
      'mid-150': opening.slice(50, 200),
      '300': opening.slice(0, 300),
      all: opening,
    };

    const ledger = cli();
    ledger.ok('init');
    ledger.ok('import', 'securities', real('asx-lists/20191001-all-companies.csv'));
    ledger.ok('import', 'prices', real('asx-daily'));
    const csv = (header: string, rows: string[]) => [header, ...rows].join('\n');
    ledger.ok(
      'import',
      scratch({
        'indices.yaml': `{ id: ftse, rulebook: ftse-asfa, variants: [price], base: { date: ${BASE}, value: 1000 } }`,
        'shares.csv': csv(
          'date,code,shares',
          [...shares].map((row) => `${BASE},${row}`),
        ),
        'constituents.csv': csv(
          'date,index,code',
          Object.entries(members).flatMap(([index, codes]) =>
            codes.map((code) => `${BASE},ftse-${index},${code}`),
          ),
        ),
      }),
    );
    const rows = ledger.rows('review', 'ftse', '--period', '2019-09');
    const after = (index: string) =>
      rows
        .filter((row) => row.index === `ftse-${index}` && ['add', 'keep'].includes(row.outcome))
        .map((row) => row.code);

    const year = days.filter(({ day }) => day < '20190901');
    const months = [...new Set(year.map(({ day }) => day.slice(0, 6)))];
    const monthsUnder = (code: string, least: number) =>
      months.filter((month) => {
        const volumes = year
          .filter(({ day }) => day.startsWith(month))
          .map((each) => each.rows.get(code)?.volume ?? 0);
        return median(volumes) / shares.get(code)! < least;
      }).length;
    const universe = largestFirst(shares.keys(), '20190830');
    const total = universe.reduce((sum, { cap }) => sum + cap, 0);
    let above = 0;
    const passing = universe
      .filter(({ code, cap }) => {
        const part = above / total;
        above += cap;
        return opening.includes(code)
          ? part < 0.99 && monthsUnder(code, 0.0004) <= 4
          : part < 0.98 && monthsUnder(code, 0.0005) <= 2;
      })
      .map(({ code }) => code);
    /** Members above the exit rank and outsiders at the entry rank come first, and then the rest. */
    const select = (before: string[], size: number, entry: number, exit: number) => {
      const qualifies = (code: string) =>
        passing.indexOf(code) + 1 <= (before.includes(code) ? exit - 1 : entry);
      const chosen = [
        ...passing.filter(qualifies),
        ...passing.filter((code) => !qualifies(code)),
      ].slice(0, size);
      return passing.filter((code) => chosen.includes(code));
    };

    expect(months).toHaveLength(12);
    expect(after('all')).toEqual(passing);
    expect(after('50')).toEqual(select(members['50'], 50, 40, 61));
    expect(after('100')).toEqual(select(members['100'], 100, 80, 121));
    expect(after('200')).toEqual(select(opening.slice(0, 200), 200, 170, 231));
    expect(after('300')).toEqual(select(members['300'], 300, 240, 361));
    expect(['50', '100', '200', '300'].map((index) => after(index).length)).toEqual([
      50, 100, 200, 300,
    ]);
  });
});
