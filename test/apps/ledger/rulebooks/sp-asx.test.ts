import { SUBSCRIBER } from '../../../support/memory/readers';
import { ledgerWith } from '../../../support/ledger-with';
import { COMMITTEE, resolution, stillMarket, upTo } from '../../../domain/rulebooks/sp-asx/market';

test('a review goes from the committee to the daily files and to the reasons for each place', async () => {
  const market = stillMarket({
    count: 25,
    through: '2019-09-24',
    members: { 20: upTo(20) },
    stocks: { 1: { domicile: 'NZ', liquidity: 0.4 }, 25: { shares: 2e9 } },
  });
  market.publish('2019-09-05');
  market.record([
    COMMITTEE,
    resolution('rebalance', '2019-09-05', [{ action: 'approve-review', period: '2019-09' }]),
  ]);
  const ledger = await ledgerWith(market);
  const file = async (name: string): Promise<string> =>
    (await ledger.answer('daily-file', { family: 'asx', file: name }, SUBSCRIBER)).content;
  expect(await file('pro-forma')).not.toContain('S025');
  await ledger.record({
    command: 'announce-decision',
    decision: 'rebalance',
    at: '2019-09-06T17:00',
  });
  expect(await file('pro-forma')).toContain('S025');
  await ledger.publish();

  const why = await ledger.answer('why', { family: 'asx', code: 's021' });
  expect(why.rows[0]).toMatchObject({
    index: 'asx-20',
    member: 'out',
    rule: 'entry-rank',
    decision: 'rebalance',
  });
  expect(why.rows[0].reason).toContain('Ranked 22');
  expect(why.notes[0]).toContain('average-float-cap 9790000000.00');
});

const JULY = { from: '2019-07-01', through: '2019-07-19', count: 25, members: { 20: upTo(20) } };
const DELISTING = { actions: ['2019-07-12,S005,delist'] };

test('`why` names the place that a replacement took', async () => {
  const market = stillMarket({ ...JULY, facts: DELISTING });
  market.publish();
  const ledger = await ledgerWith(market);
  const [why] = await ledger.rows('why', { family: 'asx', code: 'S021' });
  expect(why).toMatchObject({
    index: 'asx-20',
    member: 'in',
    date: '2019-07-15',
    rule: 'index-size',
  });
  expect(why.reason).toContain('the place of S005');
});

test.each([
  ['security-delisted', DELISTING],
  ['company-event-reported', { 'company-events': ['2019-07-08,S005,merger'] }],
])(
  'a change whose %s is withdrawn is called off, or else known to `hindsight`',
  async (type, facts) => {
    async function withdrawnAfter(day?: string) {
      const market = stillMarket({ ...JULY, facts });
      market.publish('2019-07-09');
      market.record({ command: 'announce-changes', family: 'asx', shortNotice: 'A test' });
      market.publish(day);
      const [{ position }] = market.events(type);
      market.record({ command: 'withdraw', position, reason: 'other', note: 'The deal is off' });
      return ledgerWith(market);
    }
    const inTime = await withdrawnAfter('2019-07-09');
    await inTime.publish();
    const codes = (await inTime.rows('constituents', { id: 'asx-20' })).map(({ code }) => code);
    expect([codes.includes('S005'), codes.includes('S021')]).toEqual([true, false]);
    expect(await inTime.rows('hindsight')).toEqual([]);

    expect(await (await withdrawnAfter()).rows('hindsight')).toContainEqual(
      expect.objectContaining({ code: 'S021', hindsight: 'No change' }),
    );
  },
);
