import { codes, type Company, ftse, MEMBERS, type Scene } from './market';

describe('6.3: the size screen', () => {
  /** The universe is worth 10,000m, so that 98% is 9,800m and 99% is 9,900m. */
  function verdicts(millions: number[], member: boolean) {
    const market = Object.fromEntries(
      millions.map((each, at) => [codes(1, 9)[at]!, { shares: each * 1e5 }]),
    );
    const members = { all: member ? Object.keys(market) : ['C001'] };
    const review = ftse({
      market,
      members,
      companies: { ETF: { shares: 1e9, type: 'etf' } },
    }).review();
    return Object.keys(market)
      .slice(1)
      .map((each) => review.verdict('all', each));
  }

  test('6.3.1: a company enters if those above it are under 98% of the universe', () => {
    expect(verdicts([9799, 101, 100], false)).toEqual(['add 6.3.1', 'reject 6.3.1']);
    expect(verdicts([9800, 101, 99], false)).toEqual(['reject 6.3.1', 'reject 6.3.1']);
  });

  test('6.3.2: a member leaves if those above it are 99% of it', () => {
    expect(verdicts([9899, 51, 50], true)).toEqual(['keep 6.3.2', 'delete 6.3.2']);
    expect(verdicts([9900, 51, 49], true)).toEqual(['delete 6.3.2', 'delete 6.3.2']);
  });
});

describe('6.4.2: a thin market', () => {
  const thin = (needed: number, companies: Scene['companies'] = {}) =>
    ftse({ through: '2019-09-02', parameters: { 'thin-market-count': needed }, companies });

  test.each([
    [12, []],
    [13, ['6.3.3', '6.4.2']],
  ])('with 12 liquid securities where %i are needed, the docket has %j', (needed, clauses) => {
    const series = thin(needed);
    series.publish();
    expect(
      series
        .proposals()
        .map(({ clause }) => clause)
        .sort(),
    ).toEqual(clauses);
  });

  test('the committee takes 0.01% off both figures, for that review alone', () => {
    const series = thin(13, {
      C001: { volume: 3600 },
      C002: { volume: 3299 },
      YES: { shares: 1e7, volume: 4000 },
      NOT: { shares: 1e7, volume: 3999 },
    });
    series.publish();
    expect(series.review().changes('all')).toEqual(['-C001', '-C002']);
    series.decide({ action: 'adopt-proposal', proposal: 'liquidity-adjustment-2019-09' });
    expect(series.review().changes('all')).toEqual(['-C002', '+YES']);
    const family = series.book.family('ftse');
    expect(family.parametersOn('2020-03-23').text('liquidity-adjustment')).toBe('0');
  });

  test.each([
    [13, 'add 6.3.1', 'reject 6.4.1 A'],
    [12, 'reject 6.4.1 A', 'reject 6.4.1 A'],
  ])(
    'where %i are needed, a larger adjustment gives %s at 0.04% and %s below',
    (needed, ...verdicts) => {
      const series = ftse({
        parameters: { 'thin-market-count': needed, 'liquidity-adjustment': 0.0003 },
        companies: { YES: { shares: 1e7, volume: 4000 }, NOT: { shares: 1e7, volume: 3999 } },
      });
      const review = series.review();
      expect([review.verdict('all', 'YES'), review.verdict('all', 'NOT')]).toEqual(verdicts);
    },
  );
});

test('6.3.3: a cut-off of 150m in March is 90m in September, after the Small Cap has lost 40%', () => {
  const falling = (shares: number): Company => ({
    shares,
    close: (day) => (day < '2019-06' ? 10 : 6),
  });
  const outsider = (shares: number): Company => ({
    shares,
    close: (day) => (day < '2019-03' ? 1 : 10),
  });
  const series = ftse({
    // In March the first two are 97.1% of 10,302m, and the third takes it past 98%.
    market: {
      C001: { shares: 6e8 },
      C002: { shares: 4e8 },
      C003: falling(15e6),
      C004: falling(13.4e6),
    },
    companies: { YES: outsider(9_000_000), NOT: outsider(8_999_999) },
    members: { '50': MEMBERS['50'].slice(0, 2), all: codes(1, 4) },
    parameters: { 'size-50': 2, 'entry-rank-50': 2 },
    base: '2019-02-28',
    through: '2019-09-02',
  });
  series.decide({
    action: 'authorise-back-calculation',
    from: '2019-02-28',
    through: '2019-08-30',
  });
  series.publish();
  expect(series.review('2019-03').details.figures['entry-cut-off']).toBe('150000000');
  expect(series.level('small', '2019-08-30')).toBe(600);

  series.decide({ action: 'adopt-proposal', proposal: 'size-adjustment-2019-09' });
  const review = series.review();
  expect(review.details.figures['entry-cut-off']).toBe('90000000');
  expect([review.verdict('all', 'YES'), review.verdict('all', 'NOT')]).toEqual([
    'add 6.3.1',
    'reject 6.3.1',
  ]);
});
