import { refusalOf } from '../../../support/refusal-of';
import { calendar, type Stock, stillMarket, upTo } from './market';

/** Larger than every other company, also at a float of 30%. */
const HUGE = 5e9;
/** A foreign company is no peer, so its relative liquidity is exactly the multiple that it trades. */
const foreign = (liquidity: Stock['liquidity'], shares?: number): Stock => ({
  domicile: 'NZ',
  liquidity,
  ...(shares && { shares }),
});

describe('the screens', () => {
  let review: Awaited<ReturnType<ReturnType<typeof stillMarket>['review']>>;
  beforeAll(() => {
    const market = stillMarket({
      stocks: {
        1: foreign(0.25),
        2: foreign(0.249),
        3: foreign(0.15),
        4: foreign(0.149),
        5: foreign(0.5),
        6: foreign(0.499),
        7: { iwf: 0.3, shares: HUGE },
        8: { iwf: 0.299, shares: HUGE },
        9: { liquidity: null },
        321: foreign(0.5, HUGE),
        322: foreign(0.499, HUGE),
        323: foreign(0.3, HUGE),
        324: foreign(0.299, HUGE),
        325: { iwf: 0.3, shares: HUGE },
        326: { iwf: 0.299, shares: HUGE },
        327: { listed: '2019-07-05', shares: HUGE },
        328: { listed: '2019-07-06', shares: HUGE },
        329: { type: 'etf', shares: HUGE },
        330: { liquidity: null, shares: HUGE },
        331: { shares: null },
        332: { price: () => null },
        333: { shares: HUGE },
        334: { shares: HUGE },
        335: { shares: HUGE },
        336: { shares: HUGE, price: (date) => (date === '2019-08-30' ? 10 : null) },
      },
      facts: {
        actions: ['2019-08-29,S333,suspend', '2019-09-10,S334,delist'],
        'company-events': ['2019-08-29,S335,administration'],
      },
    });
    review = market.review();
  });

  test.each([
    ['a liquidity of 50% enters the 200', 200, 321, 'add', 'entry-rank'],
    ['49.9% does not', 200, 322, 'reject', 'liquidity'],
    ['30% enters the 300', 300, 323, 'add', 'entry-rank'],
    ['29.9% does not', 300, 324, 'reject', 'liquidity'],
    ['25% stays in the 200', 200, 1, 'keep', 'exit-rank'],
    ['24.9% leaves it', 200, 2, 'delete', 'liquidity'],
    ['15% stays in the 300', 300, 3, 'keep', 'exit-rank'],
    ['14.9% leaves it', 300, 4, 'delete', 'liquidity'],
    ['a float of 30% enters', 20, 325, 'add', 'entry-rank'],
    ['29.9% does not', 300, 326, 'reject', 'free-float'],
    ['a float of 30% stays', 20, 7, 'keep', 'exit-rank'],
    ['29.9% leaves', 300, 8, 'delete', 'free-float'],
    ['eight weeks of listing enter', 20, 327, 'add', 'entry-rank'],
    ['a day less does not', 300, 328, 'reject', 'new-listing'],
    ['nor does a company whose prices have just begun', 300, 336, 'reject', 'new-listing'],
    ['a fund is no stock', 300, 329, 'reject', 'listing'],
    ['a suspended company stays out', 300, 333, 'reject', 'listing'],
    ['so does one that is about to be delisted', 300, 334, 'reject', 'listing'],
    ['and one in administration', 300, 335, 'reject', 'voluntary-administration'],
    ['an outsider without volumes stays out', 300, 330, 'reject', 'missing-data'],
    ['so does one without shares', 300, 331, 'reject', 'missing-data'],
    ['and one without prices', 300, 332, 'reject', 'missing-data'],
  ])('%s', (_, size, n, outcome, rule) => {
    expect(review.row(size, n)).toMatchObject({ outcome, rule });
  });

  test('missing data is named', () => {
    expect(review.row(20, 9)).toMatchObject({
      outcome: 'keep',
      reason: expect.stringContaining('liquidity is untested; missing data: no volumes'),
    });
    expect(review.notes).toMatch(/No volumes.*: S009, S330\./);
    expect(review.notes).toMatch(/No prices or no shares.*: S331, S332\./);
    expect(review.notes).toMatch(/Too short a history: only 3 of the 127 trading days/);
  });

  test('ranks count only those that pass, and ties go by code', () => {
    expect([321, 327, 7, 325, 1].map((n) => review.row(200, n).value).join()).toBe('1,2,3,4,5');
  });

  test('a member under the entry figure is proposed for a half weighting', () => {
    // S002 and S003 stay only in the 300, where the figure is 30%.
    expect(review.details.proposals.map(({ summary }: any) => summary.split(',')[0])).toEqual(
      ['S001', 'S002', 'S003', 'S006'].map((code) => `A half weighting for ${code}`),
    );
  });
});

describe('the figures', () => {
  const small = { count: 4, members: { 20: [1] } };

  test('size is the mean of six months of float capitalisation, and no later day counts', () => {
    const price = (date: string) =>
      date < '2019-03-01' || date > '2019-08-30' ? 99 : date < '2019-06-01' ? 10 : 20;
    const market = stillMarket({
      ...small,
      from: '2019-02-25',
      through: '2019-09-04',
      stocks: { 1: { shares: 1000, iwf: 0.5, price } },
    });
    const [spring, winter] = [
      calendar.tradingDays('2019-03-01', '2019-05-31').length,
      calendar.tradingDays('2019-06-01', '2019-08-30').length,
    ];
    const review = market.review();
    expect(review.figures(1)).toMatchObject({
      'average-float-cap': ((5000 * spring + 10000 * winter) / (spring + winter)).toFixed(2),
      'current-float-cap': '10000.00',
    });
    expect(review.notes).toContain('The 2019-06 review is not approved');
  });

  test('liquidity is a median, against the size-weighted mean of the largest domestic stocks', () => {
    const multiples: Record<string, number> = {
      '2019-08-28': 1,
      '2019-08-29': 90,
      '2019-08-30': 2,
    };
    const market = stillMarket({
      ...small,
      count: 5,
      definition: { parameters: { 'liquidity-peers': '2' } },
      stocks: {
        1: { shares: 9e6, domicile: 'US', liquidity: 50 },
        2: { shares: 3e6, liquidity: (date) => multiples[date]! },
        3: { shares: 2e6, iwf: 0.5, liquidity: 6 },
        4: { shares: 1e5, liquidity: 70 },
        5: { shares: 1e5, price: (date) => (date === '2019-08-28' ? 10 : null) },
      },
    });
    const review = market.review();
    // (3 × 0.002 + 1 × 0.006) ÷ 4
    expect(review.details.figures['market-liquidity']).toBe('0.003');
    expect(review.figures(3)['relative-liquidity']).toBe('2');
    expect(review.figures(5)['median-liquidity']).toBe('0');
  });

  test('without any volumes, no outsider enters and the review says why', () => {
    const review = stillMarket({ ...small, every: { liquidity: null } }).review();
    expect(review.changes(20)).toEqual([]);
    expect(review.notes).toContain('Market liquidity cannot be measured');
  });

  test('a month without a review is refused', () => {
    const refusal = refusalOf(() => stillMarket(small).review('2019-08'));
    expect(refusal).toMatchObject({ code: 'no-review' });
  });
});

describe('the committee', () => {
  test('sets screens aside and rules on eligibility', () => {
    const market = stillMarket({
      count: 30,
      members: { 20: upTo(20) },
      stocks: {
        27: { listed: '2019-08-20', shares: HUGE },
        28: { type: 'fund', shares: HUGE },
        29: { listed: '2019-08-20', shares: HUGE },
      },
    });
    const effective = '2019-09-02';
    market.decide(
      '2019-08-30',
      { action: 'grant-exception', rule: 'new-listing', code: 'S027', expires: '2019-09-30' },
      { action: 'decide-eligibility', code: 'S028', effective, eligible: true },
      { action: 'decide-eligibility', code: 'S001', effective, eligible: false },
    );
    const review = market.review();
    expect(review.changes(20)).toEqual(['+S027', '+S028', '-S001', '-S020']);
    expect(review.row(20, 27).reason).toContain('sets aside new-listing');
  });
});

test('a suspended member keeps its place, and moves up to no other index', () => {
  const market = stillMarket({
    count: 50,
    members: { 20: upTo(21, 2), 50: upTo(50) },
    facts: { actions: ['2019-08-30,S001,suspend', '2019-08-30,S002,suspend'] },
  });
  const review = market.review();
  expect(review.row(20, 1)).toMatchObject({ outcome: 'reject', rule: 'listing' });
  expect([review.changes(20), review.changes(50)]).toEqual([[], []]);
});
