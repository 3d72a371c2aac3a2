import { S, type Setting, SIZES, stillMarket, upTo } from './market';

const JULY = { count: 305, from: '2019-07-01', through: '2019-07-19' };
/** Only the 20, so that there is little to calculate. */
const twenty = (setting: Setting) =>
  stillMarket({ ...JULY, count: 25, members: { 20: upTo(20) }, ...setting });
const DELISTING = { actions: ['2019-07-12,S005,delist'] };

test('a vacancy is filled down through the nested indices, and no level moves', () => {
  const market = stillMarket({ ...JULY, facts: DELISTING });
  market.publish();
  for (const size of SIZES) {
    expect(market.moves(size, '2019-07-12')).toEqual([]);
    expect(market.moves(size, '2019-07-15')).toEqual(['-S005', `+${S(size + 1)}`]);
  }
  for (const index of [...SIZES, 'mid-50', 'small', '100-ew']) {
    const levels = market.levels(index, { decimals: 12 });
    expect(new Set(levels.map(({ level }) => level))).toEqual(new Set(['1000.000000000000']));
  }
});

test('a replacement from outside the family joins every index around it', () => {
  const market = stillMarket({
    ...JULY,
    stocks: { 305: { shares: 9e9 } },
    facts: { actions: ['2019-07-12,S070,delist'] },
  });
  market.publish();
  expect(market.moves(50, '2019-07-15')).toEqual([]);
  for (const size of [100, 200, 300])
    expect(market.moves(size, '2019-07-15')).toEqual(['-S070', '+S305']);
});

test('the replacement passes the screens, and can be bought', () => {
  const market = twenty({
    stocks: { 21: { liquidity: 0.1 } },
    facts: { actions: [...DELISTING.actions, '2019-07-11,S022,suspend', '2019-07-17,S023,delist'] },
  });
  market.publish();
  expect(market.moves(20, '2019-07-15')).toEqual(['-S005', '+S024']);
});

test('without volumes the vacancy is still filled, with a warning', () => {
  const market = twenty({ every: { liquidity: null }, facts: DELISTING });
  const { warnings } = market.publish();
  expect(market.moves(20, '2019-07-15')).toEqual(['-S005', '+S021']);
  expect(warnings.join()).toContain('S021 joins asx-20 on 2019-07-15 with its liquidity untested');
});

test('an index that opened short gets one company for one', () => {
  const market = twenty({ members: { 20: upTo(6) }, facts: DELISTING });
  market.publish();
  expect(market.members(20, '2019-07-19')).toEqual([
    'S001',
    'S002',
    'S003',
    'S004',
    'S006',
    'S007',
  ]);
});

test.each([
  ['administration', '2019-07-08', '2019-07-09'],
  ['unconditional-takeover,90', '2019-07-12', '2019-07-15'],
  ['merger', '2019-07-12', '2019-07-15'],
])('%s on 8 July ends a membership after %s', (news, last, next) => {
  const market = twenty({ facts: { 'company-events': [`2019-07-08,S005,${news}`] } });
  market.publish();
  expect(market.moves(20, last)).toEqual([]);
  expect(market.moves(20, next)).toEqual(['-S005', '+S021']);
  expect(market.moves(20, '2019-07-19')).toEqual(['-S005', '+S021']);
});

test('a bid under 90%, or a conditional one, ends nothing', () => {
  const news = ['2019-07-08,S005,unconditional-takeover,89.9', '2019-07-08,S006,takeover,95'];
  const market = twenty({ facts: { 'company-events': news } });
  market.publish();
  expect(market.moves(20, '2019-07-19')).toEqual([]);
});

describe('notice', () => {
  test('a change is on the docket five trading days ahead, once', () => {
    const market = twenty({ facts: DELISTING });
    const notices = () => market.docket({ kind: 'notice' });
    market.publish('2019-07-04');
    expect(notices()).toEqual([]);
    market.publish('2019-07-05');
    expect(notices()).toMatchObject([
      { due: '2019-07-08', what: expect.stringContaining('(S021) joins S&P/ASX 20') },
    ]);
    market.publish();
    expect(market.events('membership-changed')).toHaveLength(21);
  });

  test('news that is recorded late counts from the next unpublished day', () => {
    const market = twenty({});
    market.publish('2019-07-16');
    market.report({ 'company-events': ['2019-07-02,S005,administration'] });
    market.publish();
    expect(market.moves(20, '2019-07-16')).toEqual([]);
    expect(market.moves(20, '2019-07-17')).toEqual(['-S005', '+S021']);
  });

  test('so does the replacement for a delisting that was missed', () => {
    const market = twenty({});
    market.publish('2019-07-16');
    market.report(DELISTING, { reason: 'missed-event', note: 'The scheme was missed' });
    market.publish();
    expect(market.moves(20, '2019-07-16')).toEqual(['-S005']);
    expect(market.moves(20, '2019-07-19')).toEqual(['-S005', '+S021']);
  });

  test.each([
    ['security-delisted', DELISTING],
    ['company-event-reported', { 'company-events': ['2019-07-08,S005,merger'] }],
  ])('a coming change is called off when its %s is withdrawn', (type, facts) => {
    const market = twenty({ facts });
    market.publish('2019-07-09');
    market.record({ command: 'announce-changes', family: 'asx', shortNotice: 'A test' });
    const [{ position }] = market.events(type);
    market.record({
      command: 'withdraw',
      position,
      reason: 'other',
      note: 'The deal is off',
    });
    market.publish();
    expect(market.moves(20, '2019-07-19')).toEqual([]);
    const [notice] = market.docket({ kind: 'notice' });
    expect(notice.what).toContain('No longer applies');
  });

  test('an entrant that fails before its entry gives way to the next', () => {
    const market = twenty({
      facts: { ...DELISTING, 'company-events': ['2019-07-11,S021,administration'] },
    });
    market.publish();
    expect(market.moves(20, '2019-07-15')).toEqual(['-S005', '+S022']);
  });
});

describe('a delisting that is withdrawn after it took effect', () => {
  const withdrawn = (market: ReturnType<typeof twenty>) => {
    market.publish('2019-07-16');
    const [{ position }] = market.events('security-delisted');
    market.record({ command: 'withdraw', position, reason: 'other', note: 'Wrong code' });
    return market;
  };

  test('puts the lowest member out of each index on the next unpublished day', () => {
    const market = withdrawn(stillMarket({ ...JULY, facts: DELISTING }));
    market.publish();
    for (const size of SIZES) {
      expect(market.moves(size, '2019-07-16')).toEqual([`+${S(size + 1)}`]);
      expect(market.moves(size, '2019-07-17')).toEqual([]);
      expect(market.moves(size, '2019-07-19')).toEqual([]);
    }
    expect(market.levels('100-ew').at(-1).level).toBe('1000.00');
  });

  test('puts nobody out where the true last day is near', () => {
    const market = withdrawn(twenty({ facts: DELISTING }));
    market.report({ actions: ['2019-07-18,S005,delist'] });
    market.publish();
    expect(market.moves(20, '2019-07-18')).toEqual(['+S021']);
    expect(market.moves(20, '2019-07-19')).toEqual(['-S005', '+S021']);
  });
});

describe('the committee has the last word', () => {
  const MERGER = { 'company-events': ['2019-07-08,S005,merger'] };
  const afterDeciding = (facts: Setting['facts'], action: object, ...days: string[]) => {
    const market = twenty({ facts });
    market.publish('2019-07-09');
    market.decide('2019-07-09', action);
    market.publish();
    return days.map((day) => market.moves(20, day));
  };

  test.each([
    [
      'its exclusion leaves a vacancy, but not for that company',
      DELISTING,
      { action: 'exclude', code: 'S001', effective: '2019-07-11' },
      ['-S001', '-S005', '+S021', '+S022'],
    ],
    [
      'its inclusion displaces the lowest member',
      {},
      { action: 'include', code: 'S025', effective: '2019-07-11', indices: ['asx-20'] },
      ['-S020', '+S025'],
    ],
    [
      'its own replacement takes the place of the rules’',
      DELISTING,
      { action: 'include', code: 'S025', effective: '2019-07-15', indices: ['asx-20'] },
      ['-S005', '+S025'],
    ],
    [
      'a removal that it calls off stays off',
      MERGER,
      { action: 'postpone-change', code: 'S005', date: '2019-07-15' },
      [],
    ],
    [
      'so does a replacement',
      DELISTING,
      { action: 'postpone-change', code: 'S021', date: '2019-07-15' },
      ['-S005'],
    ],
    [
      'an exception keeps an acquired company in',
      MERGER,
      { action: 'grant-exception', rule: 'acquisition', code: 'S005', expires: '2019-08-30' },
      [],
    ],
  ])('%s', (_, facts, action, moves) => {
    expect(afterDeciding(facts, action, '2019-07-15', '2019-07-19')).toEqual([moves, moves]);
  });

  test('a postponed removal takes its replacement with it', () => {
    const action = {
      action: 'postpone-change',
      code: 'S005',
      date: '2019-07-15',
      until: '2019-07-18',
    };
    expect(afterDeciding(MERGER, action, '2019-07-17', '2019-07-18')).toEqual([
      [],
      ['-S005', '+S021'],
    ]);
  });
});

describe('restructurings go to the committee', () => {
  const proposalOf = (market: ReturnType<typeof twenty>) => {
    market.publish('2019-07-09');
    const proposals = market.docket({ kind: 'proposal' });
    expect(proposals).toHaveLength(1);
    return proposals[0];
  };

  test('a restructured company stays until the committee adopts its removal', () => {
    const market = twenty({ facts: { 'company-events': ['2019-07-08,S005,restructuring'] } });
    const { subject, what } = proposalOf(market);
    expect(what).toContain('S005 leaves asx-20 on 16 July 2019');
    market.decide('2019-07-09', { action: 'adopt-proposal', proposal: subject });
    market.publish();
    expect(market.moves(20, '2019-07-15')).toEqual([]);
    expect(market.moves(20, '2019-07-16')).toEqual(['-S005', '+S021']);
  });

  test('a spin-off is sized, and so is what is left of its parent', () => {
    const market = twenty({
      count: 30,
      stocks: {
        1: { shares: 2e9, price: (date) => (date < '2019-07-08' ? 10 : 1) },
        30: { shares: null, listed: '2019-07-08', price: 18 },
      },
      facts: { actions: ['2019-07-08,S001,spin-off,1,2,18,S030'] },
    });
    const { subject, what } = proposalOf(market);
    expect(what).toContain(
      'S001 leaves asx-20 on 16 July 2019, and S030 joins asx-20 on 16 July 2019',
    );
    market.decide('2019-07-09', { action: 'adopt-proposal', proposal: subject });
    market.publish();
    expect(market.moves(20, '2019-07-16')).toEqual(['-S001', '+S030']);
    expect(market.constituents(20, '2019-07-16').at(-1).shares).toBe('1000000000');
    expect(market.levels(20).at(-1).level).toBe('1000.00');
  });
});
