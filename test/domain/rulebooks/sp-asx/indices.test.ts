import { S, stillMarket, upTo } from './market';

const ON = '2019-08-30';

describe('the indices of the family', () => {
  const GICS = {
    1: '10102020', // Energy
    2: '15104020', // Metals & Mining
    3: '15101050', // Chemicals
    4: '40101010', // Banks
    5: '60101070', // Retail REITs
    6: '60102030', // Real estate development
    7: '40402020', // A REIT, while real estate was within Financials
    8: '40403030', // A developer, likewise
    9: null,
    60: '15104030',
    150: '10102050',
    250: '15104050',
  };
  let market: ReturnType<typeof stillMarket>;
  beforeAll(() => {
    market = stillMarket({
      stocks: Object.fromEntries(Object.entries(GICS).map(([n, gics]) => [n, { gics }])),
      facts: { classifications: [`${ON},S010,gics,45103010`] },
    });
  });

  test.each([
    ['mid-50', upTo(100, 51)],
    ['small', upTo(300, 101)],
    ['100-ew', upTo(100)],
    ['200-energy', [1, 150]],
    ['200-materials', [2, 3, 60]],
    ['300-materials', [2, 3, 60, 250]],
    ['200-financials', [4, 7, 8]],
    ['200-property-trusts', [5, 7]],
    ['300-financials-ex-property-trusts', [4, 8]],
    ['100-resources', [1, 2, 60]],
    ['200-resources', [1, 2, 60, 150]],
    ['300-resources', [1, 2, 60, 150, 250]],
    ['mid-50-resources', [60]],
    ['small-resources', [150, 250]],
    ['100-industrials', upTo(100, 3).filter((n) => n !== 60)],
    ['small-industrials', upTo(300, 101).filter((n) => n !== 150 && n !== 250)],
  ])('asx-%s has the members that follow from its parents', (index, numbers) => {
    expect(market.members(index, ON)).toEqual(numbers.map(S));
  });

  test('a reclassified company moves on that day, and no level does', () => {
    expect(market.members('200-information-technology', '2019-08-29')).toEqual([]);
    expect(market.members('200-information-technology', ON)).toEqual(['S010']);
    const levels = market.levels('200-industrials-sector');
    expect(levels.map(({ level }) => level)).toEqual(['1000.00', '1000.00', '1000.00']);
  });

  test('a review has rows for the derived indices, and names a missing classification', () => {
    const review = market.review();
    expect(review.of('small-resources').map(({ code }) => code)).toEqual(['S150', 'S250']);
    expect(review.row('200-industrials', 9).reason).toContain('no classification');
    expect(review.notes).toMatch(/No GICS classification.*: S009\./);
  });
});

test('an index without opening members holds up nothing, and a review leaves it empty', () => {
  const market = stillMarket({ members: { 200: upTo(190) } });
  market.publish();
  expect(market.levels(200)).toHaveLength(3);
  expect(market.levels(20)).toEqual([]);
  const review = market.review();
  expect(review.notes).toContain('having no members: asx-20, asx-50, asx-100, asx-300');
  expect(review.changes(200)).toEqual(upTo(200, 191).map((n) => `+${S(n)}`));
  expect(review.of(200)).toHaveLength(340);
});

test('the MidCap 50 is all of the 100 while the 50 is empty, and the first run says so', () => {
  const market = stillMarket({ count: 3, members: { 100: [1, 2], 300: [1, 2, 3] } });
  const { warnings } = market.publish();
  expect(market.members('mid-50', ON)).toEqual(['S001', 'S002']);
  expect(warnings.filter((each: string) => each.includes('holds all of'))).toEqual([
    expect.stringContaining('asx-mid-50 holds all of asx-100, as asx-50 has no members'),
  ]);
});

test('a family without any members is shown its first ones', () => {
  const review = stillMarket({ count: 60, members: {} }).review();
  expect([20, 50, 300].map((size) => review.changes(size).length)).toEqual([20, 50, 60]);
});

test.each(['2019-06', '2021-03'])(
  'the review of %s, without any prices, moves nobody',
  (period) => {
    const setting = { count: 3, from: '2019-06-03', through: '2019-06-04', members: { 20: [1] } };
    const review = stillMarket(setting).review(period);
    expect(review.of(20).map(({ outcome, rule }) => `${outcome} ${rule}`)).toEqual([
      'keep missing-data',
      'reject missing-data',
      'reject missing-data',
    ]);
  },
);
