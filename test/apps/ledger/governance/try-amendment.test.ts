import { M, stormMarket } from '../../../domain/rulebooks/storm/market';
import { ledgerWith } from '../../../support/ledger-with';
import { refusalOf } from '../../../support/test-ledger';

/** NEW enters at $50m, against a floor of $30m. */
function reviewed() {
  const storm = stormMarket({ NEW: { shares: 50 * M } }, { through: '2019-10-10' });
  storm.publish('2019-09-10');
  storm.decide('2019-09-10', { action: 'approve-review', period: '2019-09' });
  storm.publish();
  return ledgerWith(storm);
}

describe('an amendment over past reviews', () => {
  it('shows the outcomes that it would have changed, by its values or by its name', async () => {
    const storm = await reviewed();
    const trial = async (given: object) =>
      (await storm.rows('try-amendment', { family: 'storm', ...given }))
        .filter(({ index }) => index === 'storm-industrials')
        .map(({ period, code, recorded, amended }) => [period, code, recorded, amended]);
    const spared = [['2019-09', 'NEW', 'add', 'reject']];
    expect(await trial({ set: 'minimum-capitalisation=50000001' })).toEqual(spared);
    expect(await trial({ set: 'minimum-capitalisation=50000000, exit-float=0.3' })).toEqual([]);

    const parameters = { 'minimum-capitalisation': '60000000' };
    const actions = [{ action: 'amend-rules', effective: '2021-07-01', parameters }];
    await storm.record([
      { command: 'schedule-meeting', id: 'june', body: 'committee', date: '2021-06-15' },
      {
        command: 'propose-item',
        id: 'floor',
        meeting: 'june',
        title: 'A higher floor',
        clause: '2.1',
        rationale: 'Costs.',
        actions,
      },
    ]);
    expect(await trial({ amendment: 'floor' })).toEqual(spared);
    for (const given of [{}, { set: 'floor' }, { set: 'floor=1' }, { set: 'exit-float=2' }])
      expect((await refusalOf(trial(given))).code).toBe('bad-parameter');
    expect((await refusalOf(trial({ amendment: 'other' }))).code).toBe('unknown-amendment');
  });
});
