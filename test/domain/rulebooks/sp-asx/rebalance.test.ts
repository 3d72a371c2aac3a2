import { S, SIZES, stillMarket, upTo } from './market';

const swap = (size: number, out: number[], into: number[]) => [
  ...upTo(size).filter((n) => !out.includes(n)),
  ...into,
];
const plus = (n: number) => `+${S(n)}`;
const minus = (n: number) => `-${S(n)}`;

describe.each([
  [20, 14, 27],
  [50, 39, 62],
  [100, 84, 117],
  [200, 179, 221],
  [300, 274, 326],
])('the buffer of the %i', (size, entry, exit) => {
  const reviewOf = (members: number[]) =>
    stillMarket({ count: exit + 1, from: '2019-08-30', members: { [size]: members } }).review();

  test(`rank ${entry} enters and displaces the lowest member; rank ${entry + 1} does not`, () => {
    const review = reviewOf(swap(size, [entry, entry + 1], [size + 1, size + 2]));
    expect(review.changes(size)).toEqual([plus(entry), minus(size + 2)]);
    expect(review.row(size, entry)).toMatchObject({ rule: 'entry-rank', value: String(entry) });
    expect(review.row(size, size + 2).rule).toBe('index-size');
  });

  test(`rank ${exit} leaves for the best outsider; rank ${exit - 1} does not`, () => {
    const review = reviewOf(swap(size, [size - 1, size], [exit - 1, exit]));
    expect(review.changes(size)).toEqual([plus(size - 1), minus(exit)]);
    expect(review.row(size, exit).rule).toBe('exit-rank');
  });
});

describe('the timetable', () => {
  const december = { from: '2019-11-28', through: '2019-11-29' };

  test('data ends with the month before, and notice is ten trading days', () => {
    const market = stillMarket({ count: 2, members: { 20: [1] } });
    expect(market.review().details.dates).toMatchObject({
      dataThrough: '2019-08-30',
      announcement: '2019-09-06',
      effective: '2019-09-23',
    });
  });

  test('Good Friday brings the rebalance forward to the Thursday close', () => {
    const market = stillMarket({
      count: 2,
      members: { 20: [1] },
      from: '2008-02-28',
      through: '2008-02-29',
    });
    expect(market.review('2008-03').details.dates).toMatchObject({
      announcement: '2008-03-06',
      effective: '2008-03-25',
    });
  });

  test('the 300 is not reviewed in December', () => {
    const members = Object.fromEntries(SIZES.map((size) => [size, upTo(size)]));
    const market = stillMarket({
      ...december,
      members: { ...members, 300: swap(300, [250], [340]) },
    });
    const review = market.review('2019-12');
    expect(review.changes(300)).toEqual([]);
    expect(review.row(300, 250)).toMatchObject({ outcome: 'reject', rule: 'half-yearly-review' });
  });

  test('but an entrant to the 200 joins it, and it never holds more than 300', () => {
    const market = stillMarket({ ...december, stocks: { 340: { shares: 880.5e6 } } });
    const review = market.review('2019-12');
    expect(review.changes(200)).toEqual(['+S340', '-S200']);
    expect(review.changes(300)).toEqual(['+S340', '-S300']);
    expect(review.changes('small')).toEqual(['+S340', '-S300']);
    expect(review.row(300, 340).rule).toBe('nesting');
  });

  test('the 300 stays short where too few companies pass', () => {
    const review = stillMarket({ count: 250, members: { 300: upTo(240) } }).review();
    expect(review.changes(300)).toHaveLength(10);
    expect(review.notes).toContain('asx-300 fills 250 of its 300 places');
  });
});

describe('the quarter-end true-up', () => {
  const figuresOf = (rows: any[]) =>
    rows.map(({ code, outcome, value }) => `${code} ${outcome} ${value}`);

  test('resets a drift above A$100m or 5%, to the nearest 10,000', () => {
    const quoted = [
      510_000_000, 510_000_001, 10_500_000, 10_500_001, 9_500_000, 9_494_999, 10_605_000,
    ];
    const market = stillMarket({
      count: 7,
      members: { 20: upTo(7) },
      every: { shares: 10e6 },
      stocks: { 1: { shares: 500e6 }, 2: { shares: 500e6 } },
      facts: { shares: quoted.map((shares, at) => `2019-08-29,${S(at + 1)},${shares},other`) },
    });
    expect(figuresOf(market.review().of('asx')).sort()).toEqual([
      'S002 shares 510000000',
      'S004 shares 10500000',
      'S006 shares 9490000',
      'S007 shares 10610000',
    ]);
  });

  test.each([
    ['2019-03', '2019-02-27', '2019-02-28', ['S001 iwf 0.97']],
    ['2019-09', '2019-08-29', '2019-08-30', []],
  ])('IWFs are reviewed in March only: %s', (period, from, through, expected) => {
    const facts = { iwf: [`${through},S001,0.97`] };
    const market = stillMarket({ count: 2, members: { 20: [1, 2] }, from, through, facts });
    expect(figuresOf(market.review(period).of('asx'))).toEqual(expected);
  });
});
