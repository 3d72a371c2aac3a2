import { refusalOf } from '../../../support/refusal-of';
import { type Setting, stillMarket } from './market';

const DAY = '2019-07-10';
/** Two members of the same size, and an outsider. */
const pair = (setting: Setting) =>
  stillMarket({
    count: 3,
    from: '2019-07-01',
    through: '2019-07-15',
    every: { shares: 100e6 },
    members: { 300: [1, 2] },
    ...setting,
  });
const levelOn = (market: ReturnType<typeof pair>, date: string) =>
  market.levels(300).find((row) => row.date === date)?.published;

describe('an early close', () => {
  const trades = { 'last-trades': [`${DAY},S001,12`, `${DAY},S002,13`] };

  test("takes the exchange's close, or else the last trade", () => {
    const price = (date: string) => (date === DAY ? null : 10);
    const market = pair({ stocks: { 2: { price } }, facts: trades });
    market.publish();
    expect(levelOn(market, DAY)).toBe('1150.00');
  });

  test('is published from last trades alone where the exchange gives no closes', () => {
    const market = pair({ unpriced: [DAY], facts: trades });
    market.publish();
    expect([levelOn(market, DAY), levelOn(market, '2019-07-11')]).toEqual(['1250.00', '1000.00']);
  });

  test('a last trade on a weekend is refused', () => {
    const refusal = refusalOf(() => pair({ facts: { 'last-trades': ['2019-07-13,S001,12'] } }));
    expect(JSON.stringify(refusal.details)).toContain('trades on 2019-07-13');
  });
});

describe.each([
  ['is recorded as a holiday', [`${DAY},asx,Power failure`]],
  ['merely has no prices', []],
])('a day on which the exchange does not open, and which %s,', (_, holidays) => {
  test('has no level, and its actions and announced changes move to the next day', () => {
    const market = pair({
      unpriced: [DAY],
      stocks: { 1: { price: (date) => (date < DAY ? 10 : 5) } },
      facts: {
        actions: [`${DAY},S001,split,2,1`, `${DAY},S002,delist`],
        shares: [`${DAY},S001,200000300,reinvestment-plan`],
      },
    });
    market.publish('2019-07-09');
    if (holidays.length > 0) market.report({ holidays });
    market.publish();
    expect([levelOn(market, DAY), levelOn(market, '2019-07-11')]).toEqual([undefined, '1000.00']);
    expect(market.holding(1, '2019-07-15').shares).toBe('200000300');
    expect(market.members(300, '2019-07-11')).toEqual(['S001', 'S002']);
    expect(market.members(300, '2019-07-12')).toEqual(['S001', 'S003']);
  });
});

test('the committee can withhold a day', () => {
  const market = pair({});
  market.decide('2019-07-10', { action: 'withhold-publication', date: DAY });
  market.publish();
  expect([levelOn(market, DAY), levelOn(market, '2019-07-11')]).toEqual([undefined, '1000.00']);
  expect(refusalOf(() => market.file('closing', DAY)).code).toBe('not-published');
});
