import { refusalOf } from '../../../support/test-ledger';
import { COMMITTEE, type Setting, stillMarket, upTo } from './market';

/** S025 is to enter the 20 and displace S020. S001 trades lightly. */
const september = (setting: Setting = {}) =>
  stillMarket({
    count: 25,
    through: '2019-09-24',
    members: { 20: upTo(20) },
    stocks: { 1: { domicile: 'NZ', liquidity: 0.4 }, 25: { shares: 2e9 } },
    ...setting,
  });
const APPROVAL = { action: 'approve-review', period: '2019-09' };

test('a review goes from proposal to the committee, to announcement, to effect', async () => {
  const market = await september();
  const tellsOfEntrant = async (file: string) =>
    (await market.file(file)).some(({ code }) => code === 'S025');
  await market.record(COMMITTEE);
  await market.publish('2019-09-05');
  const head = await market.head();
  expect((await market.review()).changes(20)).toEqual(['+S025', '-S020']);
  expect(await market.head()).toBe(head);
  expect(await market.rows('docket', { kind: 'review' })).toContainEqual(
    expect.objectContaining({ subject: '2019-09', due: '2019-09-06' }),
  );

  const item = { clause: 'Quarterly rebalance', rationale: 'As the rules have it', for: 'all' };
  await market.record({
    command: 'hold-meeting',
    id: 'september',
    body: 'committee',
    date: '2019-09-05',
    present: COMMITTEE.members.map(({ person }) => person),
    items: [{ ...item, id: 'rebalance', title: 'The September rebalance', actions: [APPROVAL] }],
  });
  expect([await tellsOfEntrant('pro-forma'), await tellsOfEntrant('actions')]).toEqual([
    false,
    false,
  ]);

  const announce = (at: string) =>
    market.record({ command: 'announce-decision', decision: 'rebalance', at });
  expect((await refusalOf(announce('2019-09-09T09:00'))).code).toBe('short-notice');
  await announce('2019-09-06T17:00');
  expect([await tellsOfEntrant('pro-forma'), await tellsOfEntrant('actions')]).toEqual([
    true,
    true,
  ]);

  const [{ subject: proposal }] = await market.rows('docket', { kind: 'proposal' });
  await market.record({
    command: 'pass-resolution',
    id: 'half-weighting',
    body: 'committee',
    date: '2019-09-06',
    title: 'S001 is down-weighted',
    actions: [{ action: 'adopt-proposal', proposal }],
    ...item,
  });
  await market.publish();
  expect(await market.moves(20, '2019-09-20')).toEqual([]);
  expect(await market.moves(20, '2019-09-23')).toEqual(['-S020', '+S025']);
  expect((await market.constituents(20, '2019-09-23'))[0]).toMatchObject({
    code: 'S001',
    iwf: '0.5',
  });
  expect((await market.levels(20)).at(-1)).toMatchObject({
    published: '1000.00',
    status: 'published',
  });

  const why = await market.answer('why', { family: 'asx', code: 's021' });
  expect(why.rows[0]).toMatchObject({
    index: 'asx-20',
    member: 'out',
    rule: 'entry-rank',
    decision: 'rebalance',
  });
  expect(why.rows[0].reason).toContain('Ranked 22');
  expect(why.notes[0]).toContain('average-float-cap 9790000000.00');
});

test('publish stops at a review that is neither approved nor postponed', async () => {
  const market = await september();
  await market.publish('2019-09-20');
  expect((await refusalOf(market.publish())).code).toBe('review-not-approved');
  expect((await market.levels(20)).findLast(({ published }) => published).date).toBe('2019-09-20');
  await market.decide('2019-09-20', {
    action: 'postpone-review',
    period: '2019-09',
    until: '2019-09-24',
  });
  await market.decide('2019-09-20', APPROVAL);
  await market.publish();
  expect(await market.moves(20, '2019-09-23')).toEqual([]);
  expect(await market.moves(20, '2019-09-24')).toEqual(['-S020', '+S025']);
});

test.each([
  ['keeping a leaver displaces the next', { code: 'S020', outcome: 'keep' }, ['-S019', '+S025']],
  [
    'rejecting an entrant leaves its place to another',
    { code: 'S025', outcome: 'reject' },
    ['-S020', '+S021'],
  ],
])('a departure: %s', async (_, departure, moves) => {
  const market = await september();
  const departures = [{ ...departure, index: 'asx-20', reason: 'A merger is near' }];
  await market.decide('2019-09-05', { ...APPROVAL, departures });
  await market.publish();
  expect(await market.moves(20, '2019-09-24')).toEqual(moves);
});

test.each([
  [
    'a member is delisted',
    { actions: ['2019-09-16,S005,delist'] },
    ['-S005', '-S020', '+S021', '+S025'],
  ],
  ['the leaver is delisted', { actions: ['2019-09-16,S020,delist'] }, ['-S020', '+S025']],
  [
    'the entrant fails',
    { 'company-events': ['2019-09-16,S025,administration'] },
    ['-S020', '+S021'],
  ],
])('the size holds when, after the approval, %s', async (_, facts, moves) => {
  const market = await september();
  await market.decide('2019-09-05', APPROVAL);
  await market.report(facts);
  await market.publish();
  expect(await market.members(20, '2019-09-18')).toHaveLength(20);
  expect(await market.moves(20, '2019-09-23')).toEqual(moves);
});

test('a half weighting is proposed to end once liquidity is back', async () => {
  const market = await september({ stocks: {} });
  await market.decide('2019-08-29', {
    action: 'set-weight-factor',
    code: 'S002',
    effective: '2019-08-30',
    factor: '0.5',
  });
  expect((await market.review()).notes).toContain('A return to full weight for S002');
});
