import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { Decimal } from '../../domain/decimal';
import { cli } from '../support/cli';
import { describeWithSharedData, sharedPath } from '../support/shared-data';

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
