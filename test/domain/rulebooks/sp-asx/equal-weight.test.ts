import { exchangeMoment } from '../../../../domain/calendar/exchange-time';
import { calendar, type Setting, stillMarket, upTo } from './market';

const EW = '100-ew';
const [EVE, EX] = ['2019-07-02', '2019-07-03'];

/** Four members, of which S001 doubles on 2 July: the level is 1250, and its weight 40%. */
function fourMembers(afterwards: number, facts: Setting['facts']) {
  const price = (date: string) => (date < EVE ? 10 : date < EX ? 20 : afterwards);
  const market = stillMarket({
    count: 5,
    from: '2019-07-01',
    through: '2019-07-04',
    members: { 100: upTo(4) },
    stocks: { 1: { price }, 5: { price: 7 } },
    facts,
  });
  market.publish();
  const levels = market.levels(EW, { decimals: 8 });
  const weights = (on: string) =>
    Object.fromEntries(
      market.constituents(EW, on).map(({ code, weight }) => [code, Number(weight)]),
    );
  return { ...market, closes: levels, weights };
}

describe('actions', () => {
  test.each([
    ['a split', 5, { actions: [`${EX},S001,split,4,1`] }],
    ['a spin-off', 16, { actions: [`${EX},S001,spin-off,1,2,8,NEW`] }],
    ['a rights offering', 18, { actions: [`${EX},S001,rights,1,4,10`] }],
    ['a share issuance', 20, { shares: [`${EX},S001,2000000000,placement`] }],
    ['a share repurchase', 20, { shares: [`${EX},S001,500000000,buy-back`] }],
    ['a change of float', 20, { iwf: [`${EX},S001,0.5`] }],
  ])('%s changes no weight and no divisor', (_, price, facts) => {
    const { closes, weights } = fourMembers(price, facts);
    expect(closes[2]).toMatchObject({ level: '1250.00000000', divisor: closes[1].divisor });
    expect(weights(EX).S001).toBe(0.4);
  });

  test('a special dividend lowers the price, the weight and the divisor', () => {
    const { closes, weights } = fourMembers(15, {
      actions: [`${EX},S001,special-dividend,,,5`],
    });
    expect(closes[2].level).toBe('1250.00000000');
    expect(closes[2].divisor / closes[1].divisor).toBeCloseTo(4.5 / 5, 12);
    expect(weights(EX).S001).toBeCloseTo(1.5 / 4.5, 12);
  });

  test("a replacement takes the leaver's weight, with no change of divisor", () => {
    const { closes, weights } = fourMembers(20, { actions: [`${EVE},S001,delist`] });
    expect(closes[2]).toMatchObject({ level: '1250.00000000', divisor: closes[1].divisor });
    expect(weights(EX)).toEqual({ S002: 0.2, S003: 0.2, S004: 0.2, S005: 0.4 });
  });

  test('after a removal at zero, it takes the last weight above zero, and the divisor changes', () => {
    const { closes, weights } = fourMembers(20, { actions: [`${EX},S001,delist,,,0`] });
    expect(closes.slice(2).map(({ level }) => level)).toEqual(['750.00000000', '750.00000000']);
    expect(closes[3].divisor / closes[2].divisor).toBeCloseTo(5 / 3, 12);
    expect(weights('2019-07-04').S005).toBe(0.4);
  });
});

test('total return reinvests dividend points, and net return withholds on the unfranked part', () => {
  const market = fourMembers(20, { dividends: [`${EX},S001,1,60`] });
  // 40% of 1250 yields 5%: 25 points. Withholding takes 30% of the unfranked 40%, which leaves 22.
  const rows = market.file('levels', EX).filter(({ index }) => index === 'asx-100-ew');
  expect(rows.map((row) => [row.variant, row.level, row['dividend-points']])).toEqual([
    ['price', '1250.00', '25.000000'],
    ['total-return', '1275.00', '25.000000'],
    ['net-return', '1272.00', '25.000000'],
  ]);
});

test('each variant can have a base value of its own', () => {
  const values = { 'asx-100-ew': { price: '2511.4', 'total-return': '3578.1' } };
  const market = stillMarket({
    count: 2,
    from: '2000-03-31',
    through: '2000-04-03',
    members: { 100: [1, 2] },
    stocks: { 1: { price: (date) => (date === '2000-03-31' ? 10 : 12) } },
    definition: { base: { date: '2000-03-31', value: '1000', values } },
  });
  const levelsOf = (variant: string) => market.levels(EW, { variant }).map(({ level }) => level);
  expect(levelsOf('price')).toEqual(['2511.40', '2762.54']);
  expect(levelsOf('total-return')).toEqual(['3578.10', '3935.91']);
});

describe('rebalancing', () => {
  /** S001 doubles before the second Friday, and S002 between that and the third. S101 is to replace S100. */
  function rebalanced(parameters: object) {
    const market = stillMarket({
      count: 101,
      through: '2019-09-24',
      members: { 100: upTo(100) },
      stocks: {
        1: { price: (date) => (date < '2019-09-10' ? 10 : 20) },
        2: { price: (date) => (date < '2019-09-17' ? 10 : 20) },
        3: { price: (date) => (date < '2019-09-18' ? 10 : 5) },
        101: { shares: 2e9, price: 25 },
      },
      facts: { actions: ['2019-09-18,S003,split,2,1'] },
      definition: { parameters },
    });
    market.decide('2019-09-05', { action: 'approve-review', period: '2019-09' });
    market.record({
      command: 'announce-decision',
      decision: 'decision-1',
      at: exchangeMoment('2019-09-06', '17:00'),
    });
    return market;
  }

  test('on the closes of the rebalancing day, every weight is exactly 1%', () => {
    const market = rebalanced({ 'equal-weight-reference': 'rebalancing-day' });
    market.publish();
    const members = market.constituents(EW, '2019-09-23');
    expect(members.map(({ weight }) => weight)).toEqual(Array(100).fill('0.01'));
    expect(members.at(-1).code).toBe('S101');
    expect(market.levels(EW).at(-1).level).toBe('1020.00');
  });

  test("by default the second Friday's closes set the shares that the pro-forma file shows", () => {
    const market = rebalanced({});
    const proForma = (on: string) => {
      market.publish(on);
      return market.file('pro-forma').filter(({ index }) => index === 'asx-100-ew');
    };
    expect(proForma(calendar.previous('2019-09-13'))[0].status).toBe('indicative');
    const shown = proForma('2019-09-13');
    expect(new Set(shown.map(({ status, weight }) => `${status} ${weight}`))).toEqual(
      new Set(['set 0.01']),
    );

    market.publish();
    const members = market.constituents(EW, '2019-09-23');
    expect(members.map(({ code, shares }) => [code, shares])).toEqual(
      shown.map((row) => [row.code, row['index-shares']]),
    );
    expect(Number(members[0].weight)).toBeCloseTo(1 / 101, 12);
    expect(Number(members[1].weight)).toBeCloseTo(2 / 101, 12);
    expect(market.levels(EW).at(-1).level).toBe('1020.00');
  });
});
