import { exchangeMoment } from '../../../../domain/calendar/exchange-time';
import { refusalOf } from '../../../support/refusal-of';
import { COMMITTEE, type Setting, stillMarket, upTo } from './market';

/** S025 is to enter the 20 and displace S020, which outranks every other outsider. S001 trades lightly. */
const september = (setting: Setting = {}) =>
  stillMarket({
    count: 25,
    through: '2019-09-24',
    members: { 20: upTo(20) },
    stocks: { 1: { domicile: 'NZ', liquidity: 0.4 }, 25: { shares: 2e9 } },
    ...setting,
  });
const APPROVAL = { action: 'approve-review', period: '2019-09' };

test('a review goes from proposal to the committee, to announcement, to effect', () => {
  const market = september();
  const tellsOfEntrant = (file: string) => market.file(file).some(({ code }) => code === 'S025');
  market.record(COMMITTEE);
  market.publish('2019-09-05');
  const head = market.book.head;
  expect(market.review().changes(20)).toEqual(['+S025', '-S020']);
  expect(market.book.head).toBe(head);
  expect(market.docket({ kind: 'review' })).toContainEqual(
    expect.objectContaining({ subject: '2019-09', due: '2019-09-06' }),
  );

  const item = { clause: 'Quarterly rebalance', rationale: 'As the rules have it', for: 'all' };
  market.record({
    command: 'hold-meeting',
    id: 'september',
    body: 'committee',
    date: '2019-09-05',
    present: COMMITTEE.members.map(({ person }) => person),
    items: [{ ...item, id: 'rebalance', title: 'The September rebalance', actions: [APPROVAL] }],
  });
  expect([tellsOfEntrant('pro-forma'), tellsOfEntrant('actions')]).toEqual([false, false]);

  const announce = (day: string, time: string) =>
    market.record({
      command: 'announce-decision',
      decision: 'rebalance',
      at: exchangeMoment(day, time),
    });
  expect(refusalOf(() => announce('2019-09-09', '09:00')).code).toBe('short-notice');
  announce('2019-09-06', '17:00');
  expect([tellsOfEntrant('pro-forma'), tellsOfEntrant('actions')]).toEqual([true, true]);

  const [{ subject: proposal }] = market.docket({ kind: 'proposal' });
  market.record({
    command: 'pass-resolution',
    id: 'half-weighting',
    body: 'committee',
    date: '2019-09-06',
    title: 'S001 is down-weighted',
    actions: [{ action: 'adopt-proposal', proposal }],
    ...item,
  });
  market.publish();
  expect(market.moves(20, '2019-09-20')).toEqual([]);
  expect(market.moves(20, '2019-09-23')).toEqual(['-S020', '+S025']);
  expect(market.constituents(20, '2019-09-23')[0]).toMatchObject({
    code: 'S001',
    iwf: '0.5',
  });
  expect(market.levels(20).at(-1)).toMatchObject({
    published: '1000.00',
    status: 'published',
  });
});

test('publish stops at a review that is neither approved nor postponed', () => {
  const market = september();
  market.publish('2019-09-20');
  expect(refusalOf(() => market.publish()).code).toBe('review-not-approved');
  expect(market.levels(20).findLast(({ published }) => published).date).toBe('2019-09-20');
  market.decide('2019-09-20', {
    action: 'postpone-review',
    period: '2019-09',
    until: '2019-09-24',
  });
  market.decide('2019-09-20', APPROVAL);
  market.publish();
  expect(market.moves(20, '2019-09-23')).toEqual([]);
  expect(market.moves(20, '2019-09-24')).toEqual(['-S020', '+S025']);
});

test.each([
  ['keeping a leaver displaces the next', { code: 'S020', outcome: 'keep' }, ['-S019', '+S025']],
  [
    'rejecting an entrant keeps the member that only made room',
    { code: 'S025', outcome: 'reject' },
    [],
  ],
])('a departure: %s', (_, departure, moves) => {
  const market = september();
  const departures = [{ ...departure, index: 'asx-20', reason: 'A merger is near' }];
  market.decide('2019-09-05', { ...APPROVAL, departures });
  market.publish();
  expect(market.moves(20, '2019-09-24')).toEqual(moves);
});

test.each([
  ['a member is delisted', { actions: ['2019-09-16,S005,delist'] }, ['-S005', '+S025']],
  ['the leaver is delisted', { actions: ['2019-09-16,S020,delist'] }, ['-S020', '+S025']],
  ['the entrant fails', { 'company-events': ['2019-09-16,S025,administration'] }, []],
])('the size holds when, after the approval, %s', (_, facts, moves) => {
  const market = september();
  market.decide('2019-09-05', APPROVAL);
  market.report(facts);
  market.publish();
  expect(market.members(20, '2019-09-18')).toHaveLength(20);
  expect(market.moves(20, '2019-09-23')).toEqual(moves);
});

test('a half weighting is proposed to end once liquidity is back', () => {
  const market = september({ stocks: {} });
  market.decide('2019-08-29', {
    action: 'set-weight-factor',
    code: 'S002',
    effective: '2019-08-30',
    factor: '0.5',
  });
  expect(market.review().notes).toContain('A return to full weight for S002');
});
