import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { Decimal } from '../../domain/decimal';
import { cli } from '../support/cli';
import { describeWithSharedData, sharedPath } from '../support/shared-data';
import { scratch } from '../support/scratch';

const official = (...path: string[]): Record<string, string>[] =>
  parse(readFileSync(sharedPath('cases', ...path)), { columns: true });

function published(...path: string[]) {
  const ledger = cli();
  ledger.ok('init');
  ledger.ok('import', sharedPath('cases', ...path, 'input'));
  ledger.ok('publish');
  return ledger;
}

describeWithSharedData('real indices, published from their closes and events', () => {
  // The vendor's closes of 2023-08-23 have an error of 1.33 in their sum.
  test.each([
    { window: '2020-08-to-2021-08', days: 273, differing: [] },
    { window: '2021-09-to-2024-03', days: 628, differing: ['2023-08-23'] },
  ])('the Dow, $window, to the cent', ({ window, days, differing }) => {
    const ours = published('dow', window).rows('levels', 'dow');
    const theirs = official('dow', window, 'expected.csv');

    expect(theirs).toHaveLength(days);
    expect(ours.map(({ date }) => date)).toEqual(theirs.map(({ date }) => date));
    expect(
      ours.filter((row, at) => row.published !== theirs[at].level).map(({ date }) => date),
    ).toEqual(differing);

    const divisors = official('dow', window, 'expected-divisors.csv');
    expect(divisors).toHaveLength(3);
    for (const { date, divisor } of divisors)
      expect(new Decimal(ours.find((row) => row.date === date).divisor).toFixed(14)).toBe(divisor);
  });

  test('the Dow, taken over on 2021-09-01 with its past and its divisor', () => {
    const [before, window] = ['2020-08-to-2021-08', '2021-09-to-2024-03'];
    const path = (...rest: string[]) => sharedPath('cases', 'dow', ...rest);
    const base = {
      date: '2021-09-01',
      divisor: official('dow', window, 'expected-divisors.csv')[0].divisor,
    };
    const definition = {
      id: 'dow',
      rulebook: 'custom',
      weighting: 'price',
      calendar: 'nyse',
      base,
    };
    const ledger = cli();
    ledger.ok('init');
    const input = (name: string) => [name, readFileSync(path(window, 'input', name))];
    const files = ['actions', 'constituents', 'holidays', 'prices', 'securities'].map((kind) =>
      input(`${kind}.csv`),
    );
    ledger.ok(
      'import',
      scratch({ ...Object.fromEntries(files), 'indices.json': JSON.stringify(definition) }),
    );
    ledger.ok('import', 'official-levels', path(before, 'expected.csv'), '--index', 'dow');
    ledger.ok('publish');

    const ours = ledger.rows('levels', 'dow', '--from', '2020-01-01');
    const theirs = [before, window].flatMap((each) => official('dow', each, 'expected.csv'));
    expect(ours.map(({ date }) => date)).toEqual(theirs.map(({ date }) => date));
    expect(ours.filter(({ status }) => status === 'imported')).toHaveLength(273);
    expect(ours.filter((row, at) => row.published !== theirs[at].level)).toMatchObject([
      { date: '2023-08-23' },
    ]);

    const reconcile = (...more: string[]) => {
      const { status, stdout, stderr } = ledger.run(
        'reconcile',
        'dow',
        path(window, 'expected.csv'),
        '--format',
        'csv',
        ...more,
      );
      return { status, stderr, rows: parse(stdout, { columns: true }) as any[] };
    };
    expect(reconcile()).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('began on 23 August 2023, and lasted that day only'),
      rows: [{ date: '2023-08-23', difference: expect.stringMatching(/^-?8\.77$/) }],
    });
    expect(reconcile('--tolerance', '9')).toMatchObject({ status: 0, rows: [] });

    // Over the divisor of 0.15172752595384, the missing 1.33 is worth 8.765713 points.
    const closes = official('dow', window, 'input', 'prices.csv').filter(
      ({ date }) => date === '2023-08-23',
    );
    const members = ledger
      .rows('constituents', 'dow', '--on', '2023-08-23')
      .map(({ code }) => code);
    const lines = closes
      .filter(({ code }) => members.includes(code))
      .map(
        ({ code, close }) => `${code},${code === 'JNJ' ? new Decimal(close).plus('1.33') : close}`,
      );
    const holdings = join(
      scratch({ 'theirs.csv': ['code,close', ...lines].join('\n') }),
      'theirs.csv',
    );
    expect(reconcile('--holdings', holdings).rows).toMatchObject([
      { date: '2023-08-23', code: 'JNJ', cause: 'close', points: '-8.765713' },
      { cause: 'rounding' },
    ]);
  });

  // The official price level is rounded to steps of 0.05, on the base day too.
  test.each([
    { window: '2021-01-to-2022-03', days: 290 },
    { window: '2022-03-to-2023-06', days: 304 },
  ])('the Nifty 50, $window, within its rounding', ({ window, days }) => {
    const ledger = published('nifty-50', window);
    const theirs = official('nifty-50', window, 'expected.csv');
    expect(theirs).toHaveLength(days);

    for (const [variant, column, tolerance] of [
      ['price', 'level', '0.07'],
      ['total-return', 'total-return', '0.03'],
    ]) {
      const ours = ledger.rows('levels', 'nifty', '--variant', variant);
      expect(ours.map(({ date }) => date)).toEqual(theirs.map(({ date }) => date));
      expect(
        ours.filter((row, at) =>
          new Decimal(row.published).minus(theirs[at][column]).abs().gt(tolerance),
        ),
      ).toEqual([]);
    }
  });
});
