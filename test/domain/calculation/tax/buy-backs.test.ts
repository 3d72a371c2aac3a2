import { refusalOf } from '../../../support/refusal-of';
import { taxedFamily } from './taxed-family';

const HEADER = 'date,code,shares,price,capital,dividend,tax-value,announced';

/** BHP's terms of April 2011, for a tenth of a holding worth 47,500 in an index worth 100,000. */
const withBuyBack = (base: string, announced = '2011-02-22', more = {}) =>
  taxedFamily(
    base,
    { [base]: [47.5, 52.5], '2011-04-11': [47.5, 52.5], '2011-04-12': [47.5, 52.5] },
    { 'buy-backs': `${HEADER}\n2011-04-11,AAA,100,40.85,0.28,40.57,49.88,${announced}`, ...more },
  );

const GROSSED_UP = 40.57 / 0.7;
const LOSS = 47.5 - 9.31;
const levelWith = (perShare: number) => (95_250 + 100 * perShare) / 100;
const BRACKETS = [
  ['tax-exempt', 0, 0],
  ['super', 0.15, 1 / 3],
  ['mid-tax', 0.315, 0.5],
  ['high-tax', 0.465, 0.5],
] as const;

describe("BHP's buy-back", () => {
  test.each(BRACKETS)('gives %s its result after tax', (variant, rate, discount) => {
    const dividend = 0.28 + GROSSED_UP * (1 - rate);
    const recent = withBuyBack('2011-01-04');
    expect(recent.level(variant, '2011-04-11')).toBe(1000);
    expect(recent.level(variant, '2011-04-12')).toBeCloseTo(levelWith(dividend + LOSS * rate), 8);
    const longHeld = withBuyBack('2010-01-04');
    expect(longHeld.level(variant, '2011-04-12')).toBeCloseTo(
      levelWith(dividend + LOSS * rate * (1 - discount)),
      8,
    );
  });

  test('costs the tax-adjusted price series its discount', () => {
    const { level } = withBuyBack('2011-01-04');
    expect(level('tax-adjusted-price', '2011-04-12')).toBeCloseTo(levelWith(40.85), 8);
  });

  test('is a sale at the close for the other series, with the same fall in shares', () => {
    const { level, constituentsOf, lots } = withBuyBack('2011-01-04');
    const others = 'price total-return super-dividends super-ex-buy-backs tax-exempt-ex-buy-backs';
    for (const variant of others.split(' ')) expect(level(variant, '2011-04-12')).toBe(1000);
    const [member] = constituentsOf('f-all', '2011-04-12');
    expect(member.shares).toBe('900');
    expect(lots('2011-04-12', 'AAA')).toEqual(['2011-01-04 900 42750']);
  });

  test("leaves its loss in the capital gains series' account, as a deferred asset", () => {
    const { level } = withBuyBack('2011-01-04');
    const realised = levelWith(0.28 + GROSSED_UP * 0.85);
    expect(level('super-cgt-realised', '2011-04-12')).toBeCloseTo(realised, 8);
    expect(level('super-cgt-unrealised', '2011-04-12')).toBeCloseTo(
      realised * (1 + (100 * LOSS * 0.1) / 95_250),
      8,
    );
  });

  test('is tendered into in proportion to the free float', () => {
    const { level } = withBuyBack('2011-01-04', '2011-02-22', {
      iwf: 'date,code,iwf\n2011-01-04,AAA,0.5',
    });
    expect(level('tax-adjusted-price', '2011-04-12')).toBeCloseTo(
      (1000 * (450 * 47.5 + 52_500 + 50 * 40.85)) / 76_250,
      8,
    );
  });

  test("reaches the company's sector index, and no other", () => {
    const { book, level, levelsOf } = withBuyBack('2011-01-04', '2011-02-22', {
      classifications: 'date,code,scheme,value\n2011-01-04,AAA,icb,1775\n2011-01-04,BBB,icb,8355',
    });
    const levels = new Set<string>();
    for (const { id } of book.family('f').indices()) {
      if (id !== 'f-all' && id.startsWith('f-all') && levelsOf(id).length > 0)
        levels.add(level('tax-exempt', '2011-04-12', id).toFixed(6));
    }
    levels.delete(levelWith(0.28 + GROSSED_UP).toFixed(6));
    const alone = (1000 * (900 * 47.5 + 100 * (0.28 + GROSSED_UP))) / 47_500;
    expect([...levels].sort()).toEqual(['1000.000000', alone.toFixed(6)]);
  });

  test.each([
    ['2011-02-18', levelWith(0.28 + GROSSED_UP)],
    ['2011-02-17', 1000],
  ])('needs 45 days of membership from 4 January: announced on %s', (announced, expected) => {
    const { level } = withBuyBack('2011-01-04', announced);
    expect(level('tax-exempt', '2011-04-12')).toBeCloseTo(expected, 8);
  });
});

test.each([
  ['100,40.85,0.29,40.57,49.88,', /add up to 40.86, not to its price of 40.85/],
  ['100,40.85,0.28,40.57,40,', /tax value of 40 is below/],
  ['1000,40.85,0.28,40.57,49.88,', /cannot buy back 1000 of its 1000/],
  ['100,40.85,0.28,40.57,49.88,2011-04-12', /announced on 2011-04-12, after its terms/],
])('a buy-back of %s is refused', (cells, cause) => {
  const past = taxedFamily('2011-01-04', { '2011-01-04': [47.5, 52.5] });
  const refusal = refusalOf(() =>
    past.import({ 'buy-backs': `${HEADER}\n2011-04-11,AAA,${cells}` }),
  );
  expect(JSON.stringify(refusal) + refusal.message).toMatch(cause);
});
