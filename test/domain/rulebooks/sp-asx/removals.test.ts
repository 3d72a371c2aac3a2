import { S, type Setting, SIZES, stillMarket, upTo } from './market';

const JULY = { count: 305, from: '2019-07-01', through: '2019-07-19' };
/** Only the 20, so that there is little to calculate. */
const twenty = (setting: Setting) =>
  stillMarket({ ...JULY, count: 25, members: { 20: upTo(20) }, ...setting });
const DELISTING = { actions: ['2019-07-12,S005,delist'] };

test('a vacancy is filled down through the nested indices, and no level moves', async () => {
  const market = await stillMarket({ ...JULY, facts: DELISTING });
  await market.publish();
  for (const size of SIZES) {
    expect(await market.moves(size, '2019-07-12')).toEqual([]);
    expect(await market.moves(size, '2019-07-15')).toEqual(['-S005', `+${S(size + 1)}`]);
  }
  for (const index of [...SIZES, 'mid-50', 'small', '100-ew']) {
    const levels = await market.levels(index, { decimals: '12' });
    expect(new Set(levels.map(({ level }) => level))).toEqual(new Set(['1000.000000000000']));
  }
  const [why] = await market.rows('why', { family: 'asx', code: 'S021' });
  expect(why).toMatchObject({
    index: 'asx-20',
    member: 'in',
    date: '2019-07-15',
    rule: 'index-size',
  });
  expect(why.reason).toContain('the place of S005');
});

test('a replacement from outside the family joins every index around it', async () => {
  const market = await stillMarket({
    ...JULY,
    stocks: { 305: { shares: 9e9 } },
    facts: { actions: ['2019-07-12,S070,delist'] },
  });
  await market.publish();
  expect(await market.moves(50, '2019-07-15')).toEqual([]);
  for (const size of [100, 200, 300])
    expect(await market.moves(size, '2019-07-15')).toEqual(['-S070', '+S305']);
});

test('the replacement passes the screens, and can be bought', async () => {
  const market = await twenty({
    stocks: { 21: { liquidity: 0.1 } },
    facts: { actions: [...DELISTING.actions, '2019-07-11,S022,suspend', '2019-07-17,S023,delist'] },
  });
  await market.publish();
  expect(await market.moves(20, '2019-07-15')).toEqual(['-S005', '+S024']);
});

test('without volumes the vacancy is still filled, with a warning', async () => {
  const market = await twenty({ every: { liquidity: null }, facts: DELISTING });
  const { warnings } = await market.publish();
  expect(await market.moves(20, '2019-07-15')).toEqual(['-S005', '+S021']);
  expect(warnings.join()).toContain('S021 joins asx-20 on 2019-07-15 with its liquidity untested');
});

test('an index that opened short gets one company for one', async () => {
  const market = await twenty({ members: { 20: upTo(6) }, facts: DELISTING });
  await market.publish();
  expect(await market.members(20, '2019-07-19')).toEqual([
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
])('%s on 8 July ends a membership after %s', async (news, last, next) => {
  const market = await twenty({ facts: { 'company-events': [`2019-07-08,S005,${news}`] } });
  await market.publish();
  expect(await market.moves(20, last)).toEqual([]);
  expect(await market.moves(20, next)).toEqual(['-S005', '+S021']);
  expect(await market.moves(20, '2019-07-19')).toEqual(['-S005', '+S021']);
});

test('a bid under 90%, or a conditional one, ends nothing', async () => {
  const news = ['2019-07-08,S005,unconditional-takeover,89.9', '2019-07-08,S006,takeover,95'];
  const market = await twenty({ facts: { 'company-events': news } });
  await market.publish();
  expect(await market.moves(20, '2019-07-19')).toEqual([]);
});

describe('notice', () => {
  test('a change is on the docket five trading days ahead, once', async () => {
    const market = await twenty({ facts: DELISTING });
    const notices = () => market.rows('docket', { kind: 'notice' });
    await market.publish('2019-07-05');
    expect(await notices()).toEqual([]);
    await market.publish('2019-07-08');
    expect(await notices()).toMatchObject([
      { due: '2019-07-08', what: expect.stringContaining('S021 joins asx-20') },
    ]);
    await market.publish();
    expect(await market.rows('log', { type: 'membership-changed' })).toHaveLength(21);
  });

  test('news that is recorded late counts from the next unpublished day', async () => {
    const market = await twenty({});
    await market.publish('2019-07-16');
    await market.report({ 'company-events': ['2019-07-02,S005,administration'] });
    await market.publish();
    expect(await market.moves(20, '2019-07-16')).toEqual([]);
    expect(await market.moves(20, '2019-07-17')).toEqual(['-S005', '+S021']);
  });

  test('so does the replacement for a delisting that was missed', async () => {
    const market = await twenty({});
    await market.publish('2019-07-16');
    await market.report(DELISTING, { reason: 'missed-event', note: 'The scheme was missed' });
    await market.publish();
    expect(await market.moves(20, '2019-07-16')).toEqual(['-S005']);
    expect(await market.moves(20, '2019-07-19')).toEqual(['-S005', '+S021']);
  });

  test.each([
    ['security-delisted', DELISTING],
    ['company-event-reported', { 'company-events': ['2019-07-08,S005,merger'] }],
  ])('a coming change is called off when its %s is withdrawn', async (type, facts) => {
    const market = await twenty({ facts });
    await market.publish('2019-07-09');
    await market.record({ command: 'announce-changes', family: 'asx', shortNotice: 'A test' });
    const [{ position }] = await market.rows('log', { type });
    await market.record({
      command: 'withdraw',
      position,
      reason: 'other',
      note: 'The deal is off',
    });
    await market.publish();
    expect(await market.moves(20, '2019-07-19')).toEqual([]);
    const [notice] = await market.rows('docket', { kind: 'notice' });
    expect(notice.what).toContain('No longer applies');
    const findings = await market.rows('hindsight');
    expect(findings).toContainEqual(
      expect.objectContaining({ code: 'S021', hindsight: 'No change' }),
    );
  });

  test('an entrant that fails before its entry gives way to the next', async () => {
    const market = await twenty({
      facts: { ...DELISTING, 'company-events': ['2019-07-11,S021,administration'] },
    });
    await market.publish();
    expect(await market.moves(20, '2019-07-15')).toEqual(['-S005', '+S022']);
  });
});

describe('a delisting that is withdrawn after it took effect', () => {
  const withdrawn = async (market: Awaited<ReturnType<typeof twenty>>) => {
    await market.publish('2019-07-16');
    const [{ position }] = await market.rows('log', { type: 'security-delisted' });
    await market.record({ command: 'withdraw', position, reason: 'other', note: 'Wrong code' });
    return market;
  };

  test('puts the lowest member out of each index on the next unpublished day', async () => {
    const market = await withdrawn(await stillMarket({ ...JULY, facts: DELISTING }));
    await market.publish();
    for (const size of SIZES) {
      expect(await market.moves(size, '2019-07-16')).toEqual([`+${S(size + 1)}`]);
      expect(await market.moves(size, '2019-07-17')).toEqual([]);
      expect(await market.moves(size, '2019-07-19')).toEqual([]);
    }
    expect((await market.levels('100-ew')).at(-1).level).toBe('1000.00');
  });

  test('puts nobody out where the true last day is near', async () => {
    const market = await withdrawn(await twenty({ facts: DELISTING }));
    await market.report({ actions: ['2019-07-18,S005,delist'] });
    await market.publish();
    expect(await market.moves(20, '2019-07-18')).toEqual(['+S021']);
    expect(await market.moves(20, '2019-07-19')).toEqual(['-S005', '+S021']);
  });
});

describe('the committee has the last word', () => {
  const MERGER = { 'company-events': ['2019-07-08,S005,merger'] };
  const afterDeciding = async (facts: Setting['facts'], action: object, ...days: string[]) => {
    const market = await twenty({ facts });
    await market.publish('2019-07-09');
    await market.decide('2019-07-09', action);
    await market.publish();
    return Promise.all(days.map((day) => market.moves(20, day)));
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
  ])('%s', async (_, facts, action, moves) => {
    expect(await afterDeciding(facts, action, '2019-07-15', '2019-07-19')).toEqual([moves, moves]);
  });

  test('a postponed removal takes its replacement with it', async () => {
    const action = {
      action: 'postpone-change',
      code: 'S005',
      date: '2019-07-15',
      until: '2019-07-18',
    };
    expect(await afterDeciding(MERGER, action, '2019-07-17', '2019-07-18')).toEqual([
      [],
      ['-S005', '+S021'],
    ]);
  });
});

describe('restructurings go to the committee', () => {
  const proposalOf = async (market: Awaited<ReturnType<typeof twenty>>) => {
    await market.publish('2019-07-09');
    const proposals = await market.rows('docket', { kind: 'proposal' });
    expect(proposals).toHaveLength(1);
    return proposals[0];
  };

  test('a restructured company stays until the committee adopts its removal', async () => {
    const market = await twenty({ facts: { 'company-events': ['2019-07-08,S005,restructuring'] } });
    const { subject, what } = await proposalOf(market);
    expect(what).toContain('S005 leaves asx-20 on 2019-07-16');
    await market.decide('2019-07-09', { action: 'adopt-proposal', proposal: subject });
    await market.publish();
    expect(await market.moves(20, '2019-07-15')).toEqual([]);
    expect(await market.moves(20, '2019-07-16')).toEqual(['-S005', '+S021']);
  });

  test('a spin-off is sized, and so is what is left of its parent', async () => {
    const market = await twenty({
      count: 30,
      stocks: {
        1: { shares: 2e9, price: (date) => (date < '2019-07-08' ? 10 : 1) },
        30: { shares: null, listed: '2019-07-08', price: 18 },
      },
      facts: { actions: ['2019-07-08,S001,spin-off,1,2,18,S030'] },
    });
    const { subject, what } = await proposalOf(market);
    expect(what).toContain('S001 leaves asx-20 on 2019-07-16, and S030 joins asx-20 on 2019-07-16');
    await market.decide('2019-07-09', { action: 'adopt-proposal', proposal: subject });
    await market.publish();
    expect(await market.moves(20, '2019-07-16')).toEqual(['-S001', '+S030']);
    expect((await market.constituents(20, '2019-07-16')).at(-1).shares).toBe('1000000000');
    expect((await market.levels(20)).at(-1).level).toBe('1000.00');
  });
});
