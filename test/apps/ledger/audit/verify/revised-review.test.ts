import { ReplayCheck } from '../../../../../apps/ledger/audit/verify/replay-check';
import { M, stormMarket } from '../../../../domain/rulebooks/storm/market';
import { refusalOf } from '../../../../support/refusal-of';

describe('a review that a ruling has revised', () => {
  const storm = stormMarket(
    { NEW: { shares: 50 * M } },
    { from: '2019-08-01', base: '2019-08-28', through: '2019-10-01' },
  );
  storm.publish('2019-09-13');
  storm.decide('2019-09-13', { action: 'approve-review', period: '2019-09' });
  storm.add({ iwf: '2019-09-16,NEW,0.9' });
  storm.decide('2019-09-16', {
    action: 'decide-eligibility',
    code: 'NEW',
    effective: '2019-09-17',
    eligible: false,
  });
  storm.publish();
  const revised = storm.events('review-concluded')[1];

  function replayWith(rulings: number[]) {
    const data = { ...revised.data, revision: { ...revised.data.revision, rulings } };
    const events = storm.book.events.map((each) => (each === revised ? { ...each, data } : each));
    return new ReplayCheck(events, () => undefined);
  }

  it('is run again with that ruling', () => {
    expect(replayWith(revised.data.revision.rulings).counts.reviews).toBe(2);
  });

  it('fails without it, or with a fact passed off as one', () => {
    const fact = storm.events('free-float-reported').at(-1).position;
    for (const rulings of [[], [...revised.data.revision.rulings, fact]])
      expect(refusalOf(() => replayWith(rulings)).code).toBe('authority-missing');
  });
});
