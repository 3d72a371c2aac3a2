import { calendar, codes, type Company, ftse, ladder, MEMBERS, type Scene } from './market';

const YEAR = { from: '2018-09-03' };
const MONTHS = [
  ...new Set(calendar.tradingDays('2018-09-03', '2019-08-30').map((day) => day.slice(0, 7))),
];

/** Of its 10,000,000 shares, 0.05% is 5,000 and 0.04% is 4,000. It trades `low` in the first months. */
const trading = (volume: number, low = 0, lowMonths = 0): Company => ({
  shares: 1e7,
  volume: (day) => (MONTHS.indexOf(day.slice(0, 7)) < lowMonths ? low : volume),
});

function expectVerdicts(cases: [Company, string][], member: boolean, scene: Scene = YEAR) {
  const companies = Object.fromEntries(cases.map(([company], at) => [`L${at}`, company]));
  const members = { ...MEMBERS, all: [...codes(1, 12), ...(member ? Object.keys(companies) : [])] };
  const review = ftse({ ...scene, companies, members }).review();
  expect(cases.map((_, at) => review.verdict('all', `L${at}`))).toEqual(
    cases.map(([, verdict]) => verdict),
  );
  return review;
}

test('6.4.1 A: an outsider needs 0.05% of its free shares in ten months of twelve', () => {
  const review = expectVerdicts(
    [
      [trading(5000), 'add 6.3.1'],
      [trading(4999), 'reject 6.4.1 A'],
      [trading(5000, 4999, 2), 'add 6.3.1'],
      [trading(5000, 4999, 3), 'reject 6.4.1 A'],
      [{ ...trading(2500), float: 0.5 }, 'add 6.3.1'],
      [{ ...trading(2499), float: 0.5 }, 'reject 6.4.1 A'],
    ],
    false,
  );
  // 6.7.10
  expect(
    review.rows.filter((row: any) => row.code === 'L1').map((row: any) => row.outcome),
  ).toEqual(Array(8).fill('reject'));
});

test('6.4.1 B: a member leaves with under 0.04% in more than four months', () => {
  expectVerdicts(
    [
      [trading(4000), 'keep 6.3.2'],
      [trading(4000, 3999, 4), 'keep 6.3.2'],
      [trading(4000, 3999, 5), 'delete 6.4.1 B'],
    ],
    true,
  );
});

test('6.4.1 C and 6.4.4: a new issue needs three months, and 0.05% in each', () => {
  expectVerdicts(
    [
      [{ ...trading(5000), listed: '2019-06-03' }, 'add 6.3.1'],
      [{ ...trading(5000), listed: '2019-06-04' }, 'reject 6.4.1 C'],
      [{ ...trading(5000, 4999, 2), listed: '2018-10-01' }, 'reject 6.4.1 C'],
      [{ ...trading(5000, 4999, 2), listed: '2018-09-03' }, 'add 6.3.1'],
    ],
    false,
  );
});

test('6.4.3: a member of six months may fall short in two', () => {
  expectVerdicts(
    [
      [{ ...trading(4000, 0, 8), listed: '2019-03-01' }, 'keep 6.3.2'],
      [{ ...trading(4000, 0, 9), listed: '2019-03-01' }, 'delete 6.4.1 B'],
    ],
    true,
  );
});

test('the median counts days without a row as none traded', () => {
  // July 2019 has 23 trading days, and August 22.
  const idleOn = (july: number, august: number, volume = 1e6): Company => ({
    shares: 1e7,
    volume,
    close: (day) => {
      const idle = day < '2019-08' ? july : august;
      return calendar.tradingDays(`${day.slice(0, 7)}-01`, day).length <= idle ? undefined : 10;
    },
  });
  expectVerdicts(
    [
      [idleOn(11, 0), 'add 6.3.1'],
      [idleOn(12, 0), 'reject 6.4.1 A'],
      [idleOn(0, 11, 10_000), 'add 6.3.1'],
      [idleOn(0, 11, 9999), 'reject 6.4.1 A'],
    ],
    false,
    { from: '2019-07-01' },
  );
});

test('each day is measured against the shares of that day', () => {
  expectVerdicts(
    [[{ shares: 1e7, volume: (day) => (day < '2019-08-01' ? 5000 : 50_000) }, 'add 6.3.1']],
    false,
    {
      ...YEAR,
      files: { actions: 'date,code,action,new,old\n2019-08-01,L0,split,10,1' },
    },
  );
});

test('June and December do not test liquidity', () => {
  const series = ftse({
    base: '2019-05-01',
    through: '2019-05-31',
    companies: { C001: { volume: 0 } },
  });
  expect(series.review('2019-06').changes('50')).toEqual([]);
});

describe('missing data', () => {
  test('a short history is named', () => {
    expect(ftse().review().notes).toContainEqual(expect.stringContaining('only 1 of 12 months'));
  });

  test('without its volumes a member stays and an outsider stays out, and both rows say so', () => {
    const series = ftse({
      companies: { C001: { volume: null }, OUT: { shares: 50e6, volume: null } },
    });
    const rows = series.reviewOf('ftse', '2019-09', { index: 'ftse-50' }).rows;
    expect(rows.filter(({ reason }) => reason.includes('no volumes'))).toMatchObject([
      { code: 'C001', outcome: 'keep' },
      { code: 'OUT', outcome: 'reject' },
    ]);
  });

  test('without any volumes the screen is not applied, and the review says so', () => {
    const companies = Object.fromEntries(
      Object.keys(ladder(12)).map((each) => [each, { volume: null }]),
    );
    const review = ftse({ companies }).review();
    expect(review.notes).toContainEqual(
      expect.stringContaining('liquidity screen (6.4) was not applied'),
    );
    expect(review.changes('all')).toEqual([]);
  });
});
