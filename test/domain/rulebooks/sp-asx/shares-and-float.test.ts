import { S, type Setting, stillMarket, upTo } from './market';

/** Companies of 100 million shares at $10, all in the 300. */
const equals = (count: number, setting: Setting) =>
  stillMarket({
    count,
    from: '2019-07-01',
    through: '2019-07-19',
    every: { shares: 100e6 },
    members: { 300: upTo(count) },
    ...setting,
  });
type Market = ReturnType<typeof equals>;

describe('index shares within a quarter', () => {
  const CASES: [what: string, before: number, price: number, reports: string[], after: number][] = [
    ['a placement of 5% counts', 100e6, 20, ['105000000,placement'], 105e6],
    ['one share fewer does not', 100e6, 20, ['104999999,placement'], 100e6],
    ['a placement above A$50m counts', 50e6, 10, ['55000001,placement'], 55_000_001],
    ['exactly A$50m does not', 50e6, 10, ['55000000,placement'], 50e6],
    ['a buy-back of 5% counts', 100e6, 20, ['95000000,buy-back'], 95e6],
    ['one share fewer does not', 100e6, 20, ['95000001,buy-back'], 100e6],
    ['a large change without a reason counts', 100e6, 20, ['110000000'], 110e6],
    ['one for another reason waits for the true-up', 100e6, 20, ['110000000,other'], 100e6],
    ['two small placements do not add up', 100e6, 20, ['103000000', '106000000'], 100e6],
    ['a large placement takes up earlier drift', 100e6, 20, ['102000000', '108000000'], 108e6],
    [
      'a reinvestment plan adds its own shares only',
      100e6,
      10,
      ['102000000', '102000100,reinvestment-plan'],
      100_000_100,
    ],
    ['a major action counts at any size', 100e6, 10, ['101000000,major-action'], 101e6],
  ];
  let market: Market;
  beforeAll(() => {
    const dates = ['2019-07-15', '2019-07-11'];
    market = equals(CASES.length + 2, {
      stocks: {
        ...Object.fromEntries(CASES.map(([, shares, price], at) => [at + 1, { shares, price }])),
        13: { price: (date) => (date < '2019-07-15' ? 10 : 5) },
        14: { price: (date) => (date < '2019-07-15' ? 10 : 9.8) },
      },
      facts: {
        shares: [
          ...CASES.flatMap(([, , , reports], at) =>
            reports.toReversed().map((report, n) => `${dates[n]},${S(at + 1)},${report}`),
          ),
          '2019-07-11,S013,102000000',
          '2019-07-15,S013,204000000',
        ],
        actions: ['2019-07-15,S013,split,2,1', '2019-07-15,S014,rights,1,9,8'],
      },
    });
    market.publish();
  });

  test.each(CASES.map((each, at) => [each[0], at + 1, each[1], each[4]] as const))(
    '%s',
    (_, n, before, after) => {
      expect(market.holding(n, '2019-07-12').shares).toBe(String(before));
      expect(market.holding(n, '2019-07-15').shares).toBe(String(after));
      expect(market.holding(n, '2019-07-19').shares).toBe(String(after));
    },
  );

  test('splits and rights issues scale index shares, and are no placements', () => {
    expect(market.holding(13, '2019-07-19').shares).toBe('200000000');
    expect(market.holding(14, '2019-07-19').shares).toBe('111111111');
  });

  test('no change moves the level, and each is recorded once with its clause and fact', () => {
    expect(market.levels(300, { decimals: 10 }).at(-1).level).toBe('1000.0000000000');
    const { book } = market;
    const bases = book.events
      .filter(({ type }) => type === 'index-shares-set')
      .map(({ data }: any) => data.basis);
    expect(bases.map(({ clause }) => clause).sort()).toEqual([
      'reinvestment-plan',
      ...Array(6).fill('share-change'),
    ]);
    for (const { facts } of bases) expect(book.event(facts[0]).type).toBe('shares-reported');
  });

  test('a late report counts from the next unpublished day, and a coming one can be corrected', () => {
    const late = equals(2, { facts: { shares: ['2019-07-15,S002,150000000'] } });
    late.publish('2019-07-10');
    late.report({ shares: ['2019-07-03,S001,101000000,reinvestment-plan'] });
    late.report({ shares: ['2019-07-15,S002,101500000'] }, { reason: 'other', note: 'A slip' });
    late.publish();
    expect(late.holding(1, '2019-07-10').shares).toBe('100000000');
    expect(late.holding(1, '2019-07-19').shares).toBe('101000000');
    expect(late.holding(2, '2019-07-19').shares).toBe('100000000');
  });

  test("the committee's figure is not overruled", () => {
    const decided = equals(1, { facts: { shares: ['2019-07-15,S001,150000000'] } });
    decided.decide('2019-07-02', {
      action: 'set-shares',
      code: 'S001',
      effective: '2019-07-15',
      shares: '120000000',
    });
    decided.publish();
    expect(decided.holding(1, '2019-07-19').shares).toBe('120000000');
  });
});

describe('free float', () => {
  const HOLDERS: [what: string, stake: string, iwf: string][] = [
    ['a government', 'government,2', '0.98'],
    ['a controlling holder', 'controlling,40', '0.6'],
    ['a strategic partner', 'strategic,3', '0.97'],
    ['treasury stock', 'treasury,1', '0.99'],
    ['an individual with 5%', 'individual,5', '1'],
    ['an individual with more', 'individual,5.01', '0.9499'],
    ['an insurer', 'insurer,20', '1'],
    ['a securities company', 'securities-company,20', '1'],
    ['a finance company', 'finance-company,20', '1'],
    ['a mutual fund', 'investment-fund,20', '1'],
    ['a pension fund', 'pension-fund,20', '1'],
    ['a fund that is locked in', 'investment-fund,20,2019-07-12', '0.8'],
  ];
  let market: Market;
  beforeAll(() => {
    market = equals(18, {
      facts: {
        holders: [
          ...HOLDERS.map(([, stake], at) => `2019-07-01,${S(at + 1)},Holder,${stake}`),
          '2019-07-15,S017,Bidder,public-company,19.9',
        ],
        iwf: [
          '2019-07-15,S013,0.95',
          '2019-07-15,S014,0.9499',
          '2019-07-11,S015,0.96',
          '2019-07-15,S015,0.92',
          '2019-07-01,S016,0.4',
          '2019-07-15,S016,0.44',
          '2019-07-15,S018,0.5',
        ],
      },
    });
    market.decide('2019-07-02', {
      action: 'grant-exception',
      rule: 'float-event',
      code: 'S018',
      expires: '2019-07-31',
    });
    market.publish();
  });

  test.each(HOLDERS.map(([what, , iwf], at) => [what, iwf, at + 1] as const))(
    '%s leaves an IWF of %s',
    (_, iwf, n) => {
      expect(market.holding(n, '2019-07-01').iwf).toBe(iwf);
    },
  );

  test.each([
    ['5 points wait for March', 13, '1', '1'],
    ['more count at once', 14, '1', '0.9499'],
    ['two small events do not add up', 15, '1', '1'],
    ['the test is in points, not in percent of the float', 16, '0.4', '0.4'],
    ['a new large holder is an event', 17, '1', '0.801'],
    ['so is the end of a lock-in', 12, '0.8', '1'],
    ['an exception sets the rule aside', 18, '1', '1'],
  ])('%s', (_, n, before, after) => {
    expect(market.holding(n, '2019-07-12').iwf).toBe(before);
    expect(market.holding(n, '2019-07-15').iwf).toBe(after);
  });

  test('a replacement enters with the float of its register', () => {
    const facts = {
      holders: ['2019-07-01,S003,Founder,founder,35'],
      actions: ['2019-07-12,S001,delist'],
    };
    const replaced = equals(3, { members: { 300: [1, 2] }, facts });
    replaced.publish();
    expect(replaced.holding(3, '2019-07-15').iwf).toBe('0.65');
  });
});

describe.each([
  ['before', '2019-03-01'],
  ['after', '2019-03-14'],
])('a review approved %s later changes', (_, approved) => {
  test('does not undo them', () => {
    const market = equals(4, {
      from: '2019-02-26',
      through: '2019-03-19',
      stocks: { 4: { price: (date) => (date < '2019-03-11' ? 10 : 5) } },
      facts: {
        shares: [
          ...[1, 2, 4].map((n) => `2019-02-27,${S(n)},106000000,other`),
          '2019-03-12,S001,120000000,placement',
          '2019-03-12,S002,106000500,reinvestment-plan',
        ],
        iwf: ['2019-02-27,S003,0.97', '2019-03-12,S003,0.8'],
        actions: ['2019-03-11,S004,split,2,1'],
      },
    });
    market.publish(approved);
    market.decide(approved, { action: 'approve-review', period: '2019-03' });
    market.publish();
    const holdings = market.constituents(300, '2019-03-19');
    expect(holdings.map(({ shares, iwf }) => `${shares} ${iwf}`)).toEqual([
      '120000000 1',
      '106000500 1',
      '100000000 0.8',
      '212000000 1',
    ]);
  });
});
