import { workedExample, taxedFamily } from './taxed-family';

describe("the manual's worked example", () => {
  let family;
  beforeAll(() => {
    family = workedExample();
  });

  const taxed = 1000 * (1 - 150 / 20_000);
  const refunded = taxed * (1 + 150 / 20_000);
  const turnedOver = refunded * 1.25 * (1 - 70 / 25_000);

  test.each([
    ['2018-10-01', 1000, 1000, 0],
    ['2018-10-02', 1000, taxed, -150 / 20_000],
    ['2018-10-03', 1000, taxed, -150 / 20_000],
    ['2018-12-21', 1000, taxed, -150 / 20_000],
    ['2018-12-24', 1000, refunded, 0],
    ['2019-06-28', 1250, refunded * 1.25, 625 / 25_000],
    ['2019-07-01', 1250, turnedOver, 565 / 25_000],
  ])('on %s', (date, plain, realised, deferred) => {
    expect(family.level('super', date)).toBeCloseTo(plain, 8);
    expect(family.level('super-cgt-realised', date)).toBeCloseTo(realised, 8);
    expect(family.level('super-cgt-unrealised', date)).toBeCloseTo(realised * (1 - deferred), 8);
  });

  test('sells the oldest lots first', () => {
    expect(family.lots('2018-10-03', 'BBB')).toEqual([
      '2018-06-28 400 4000',
      '2018-10-01 750 6000',
    ]);
    expect(family.lots('2019-07-01', 'AAA')).toEqual([
      '2018-06-28 320 3200',
      '2018-10-02 400 4800',
      '2019-06-28 180 2700',
    ]);
  });
});

test.each([
  ['2019-03-04', '2019-03-05', 0.15],
  ['2019-03-05', '2019-03-06', 0.1],
])('shares bought on 5 March 2018 and sold on %s', (sold, next, rate) => {
  const closes = { '2018-03-05': [10, 10], [sold]: [12, 8], [next]: [12, 8] };
  const { level, setShares } = taxedFamily('2018-03-05', closes);
  setShares(next, { AAA: 500 });
  expect(level('super-cgt-realised', next)).toBeCloseTo(1000 * (1 - rate / 20), 8);
});

test.each([
  ['2018-06-28', 2],
  ['2018-06-29', 1],
])('the yearly fifth needs a year of membership: from %s', (base, lotCount) => {
  const closes = { [base]: [10, 10], '2019-06-28': [12, 10], '2019-07-01': [12, 10] };
  const { lots } = taxedFamily(base, closes);
  expect(lots('2019-07-01', 'AAA')).toHaveLength(lotCount);
});

test("a loss is not set against an earlier tax year's gain", () => {
  const days = ['2019-06-27', '2019-06-28', '2019-07-01', '2019-07-02', '2019-09-23'];
  const { level, setShares } = taxedFamily('2019-06-03', {
    '2019-06-03': [10, 10],
    ...Object.fromEntries(days.map((day) => [day, [12, 8]])),
  });
  setShares('2019-06-28', { AAA: 500 });
  setShares('2019-07-02', { BBB: 500 });
  expect(level('super-cgt-realised', '2019-09-23')).toBeCloseTo(992.5, 8);
});

describe('lots go through', () => {
  const after = (action: string, close: number) =>
    taxedFamily(
      '2019-07-01',
      { '2019-07-01': [10, 10], '2019-07-02': [20, 10], '2019-07-03': [close, 10] },
      { actions: `date,code,action,new,old,amount,other\n2019-07-03,AAA,${action}` },
    );

  test.each([
    ['split,7,2,,', 5.7, ['2019-07-01 3500 10000'], 0],
    ['rights,1,4,15,', 19, ['2019-07-01 1000 10000', '2019-07-02 250 3750'], 0],
    // A quarter of the value leaves with a quarter of the cost, and is sold for 5,000.
    ['spin-off,1,2,10,NEW', 15, ['2019-07-01 1000 7500'], 2500],
    ['capital-return,,,12,', 8, ['2019-07-01 1000 0'], 2000],
  ])('%s', (action, close, expected, gain) => {
    const { lots, level } = after(action, close);
    expect(lots('2019-07-03', 'AAA')).toEqual(expected);
    const kept = level('super-cgt-realised', '2019-07-03') / level('super', '2019-07-03');
    expect(kept).toBeCloseTo(1 - (0.15 * gain) / 30_000, 10);
  });
});
