import { S } from '../rulebooks/sp-asx/market';
import { miniature } from './miniature';
import { M, type Setting, stormMarket } from '../rulebooks/storm/market';

const WRONG = { reason: 'misapplied', note: 'The vendor was wrong' } as const;
const shares = (row: string) => ({ shares: `date,code,shares\n${row}` });
const APPROVE = { action: 'approve-review', period: '2019-09' };

/** Against hurdles of $30m and $20m, NEW enters at $50m, MID stays out at $25m and OLD leaves at $10m. */
function reviewed(approval: object = APPROVE) {
  const storm = stormMarket(
    {
      NEW: { shares: 50 * M },
      MID: { shares: 25 * M },
      OLD: { shares: 10 * M, member: 'industrials' },
    },
    { through: '2019-10-10' },
  );
  storm.publish('2019-09-10');
  storm.decide('2019-09-10', approval);
  storm.publish();
  return storm;
}

describe('hindsight on a review', () => {
  const outcomes = (rows: any[]) =>
    rows
      .filter(({ index }) => index === 'storm-industrials')
      .map(
        ({ under, code, decided, hindsight }) => `${under}: ${code} ${decided}, now ${hindsight}`,
      );

  it('names the outcomes that corrected facts would have changed, and rewrites none', () => {
    const storm = reviewed();
    const before = storm.book.head;
    expect(storm.hindsight()).toEqual([]);
    storm.import(shares(`2019-03-01,NEW,${29 * M}\n2019-03-01,MID,${31 * M}`), WRONG);
    const rows = storm.hindsight();
    expect(outcomes(rows).sort()).toEqual([
      'review 2019-09: MID reject, now add',
      'review 2019-09: NEW add, now reject',
    ]);
    expect(rows[0]).toMatchObject({
      decision: 'decision-1',
      corrections: `${before + 1} ${before + 2}`,
    });
    expect(storm.members('industrials', '2019-10-01')).toEqual(['IND', 'NEW']);
    expect(storm.hindsight({}, before)).toEqual([]);
    expect(storm.hindsight({ from: '2019-10-02' })).toEqual([]);
  });

  it('is silent on a correction that changes no outcome, or that is of a later day', () => {
    const storm = reviewed();
    const inWindow = storm.import(shares(`2019-03-01,MID,${29 * M}`), WRONG);
    const later = storm.import(shares(`2019-09-20,MID,${90 * M}`), WRONG);
    const flagged = [inWindow, later].map(({ warnings }) => warnings.join().includes('hindsight'));
    expect(flagged).toEqual([false, false]);
    expect(storm.hindsight()).toEqual([]);
  });

  it('counts a late fact that needed no correction, and shows where the committee departed', () => {
    const departures = [
      { index: 'storm-industrials', code: 'NEW', outcome: 'reject', reason: 'In doubt' },
    ];
    const storm = reviewed({ ...APPROVE, departures });
    storm.import({ iwf: 'date,code,iwf\n2019-08-01,NEW,0.1' });
    expect(outcomes(storm.hindsight())).toEqual([
      'review 2019-09: NEW add, set aside for reject, now reject',
    ]);
  });
});

describe('hindsight on routine changes', () => {
  function findingsAfter(rows: Setting['rows'], correction: string) {
    const storm = stormMarket({}, { from: '2019-04-01', through: '2019-05-10', rows });
    storm.publish();
    storm.import(shares(correction), WRONG);
    const figure = (words: string) =>
      /counts with ([\d,]+)/.exec(words)?.[1]!.replaceAll(',', '') ?? words;
    return storm.hindsight().map((row) => [row.date, figure(row.decided), figure(row.hindsight)]);
  }

  // A large change in shares counts four business days after it is quoted, and a small one at once.
  it('pairs a change with the one that should have been made', () => {
    const rows = { shares: '2019-04-08,IND,1100000000,\n2019-05-06,RES,1000000001,' };
    expect(findingsAfter(rows, '2019-04-08,IND,1200000000')).toEqual([
      ['2019-04-12', '1100000000', '1200000000'],
    ]);
  });

  it('names a change that was missed, and one that should not have been made', () => {
    expect(findingsAfter({}, '2019-04-08,IND,1200000000')).toEqual([
      ['2019-04-12', 'No change', '1200000000'],
    ]);
    const rows = { shares: '2019-04-08,IND,1100000000,' };
    expect(findingsAfter(rows, '2019-04-08,IND,1000000000')).toEqual([
      ['2019-04-12', '1100000000', 'No change'],
    ]);
  });
});

describe('what hindsight knows', () => {
  const bid = (percent: number) => ({
    'company-events': [`2019-07-03,${S(5)},unconditional-takeover,${percent}`],
  });

  /** A stake of 9.2% was typed as 92%, and is put right after the company has left on 10 July. */
  function mistyped() {
    const asx = miniature({ from: '2019-07-01', through: '2019-07-19', facts: bid(92) });
    asx.publish('2019-07-11');
    const receipt = asx.report(bid(9.2), WRONG);
    const [{ subject: proposal }] = asx.docket({ kind: 'hindsight' });
    return { ...asx, receipt, proposal };
  }

  it('reaches the receipt, recalculate and the docket', () => {
    const asx = mistyped();
    const told = /\(S005\) leaves S&P\/ASX 100/;
    expect(asx.receipt.warnings.join()).toMatch(told);
    const { summary, warnings } = asx.recalculate();
    expect([summary, ...warnings]).toEqual(['Nothing was restated.', expect.stringMatching(told)]);
    expect(asx.docket({ kind: 'hindsight' })).toMatchObject([
      { what: expect.stringMatching(told) },
    ]);
    expect(asx.members(100, '2019-07-11')).not.toContain(S(5));
  });

  it('is put right from a day that the committee chooses', () => {
    const asx = mistyped();
    asx.decide('2019-07-11', {
      action: 'adopt-proposal',
      proposal: asx.proposal,
      effective: '2019-07-15',
    });
    asx.publish();
    expect(asx.members(100, '2019-07-12').sort()).toEqual([1, 2, 3, 4, 6, 7].map(S));
    expect(asx.members(100, '2019-07-15').sort()).toEqual([1, 2, 3, 4, 5, 6].map(S));
    expect(asx.members(300, '2019-07-15')).toHaveLength(10);
    expect(asx.docket({ kind: 'hindsight' })).toEqual([]);
  });

  it('is not put again once declined, and lapses if the correction is itself corrected', () => {
    const declined = mistyped();
    declined.decide('2019-07-11', { action: 'decline-proposal', proposal: declined.proposal });
    declined.report(bid(9.3), WRONG);
    expect(declined.docket({ kind: 'hindsight' })).toEqual([]);

    const restored = mistyped();
    restored.report(bid(92), WRONG);
    expect(restored.docket({ kind: 'hindsight' })).toEqual([]);
  });

  it.each([
    ['a correction', (storm: any) => storm.import(shares(`2019-03-01,NEW,${29 * M}`), WRONG)],
    [
      'an amendment',
      (storm: any) =>
        storm.decide('2019-09-12', {
          action: 'amend-rules',
          effective: '2019-09-16',
          parameters: { 'minimum-capitalisation': '60000000' },
        }),
    ],
  ])('leaves an approved review to the committee, after %s', (_, change) => {
    const storm = stormMarket({ NEW: { shares: 50 * M } }, { through: '2019-10-01' });
    storm.publish('2019-09-10');
    storm.decide('2019-09-10', APPROVE);
    expect(change(storm).warnings.join()).toMatch(/NEW in storm-industrials: reject, not add/);
    const unchanged = storm.branch();
    unchanged.publish();
    expect(unchanged.constituentsOf('storm-industrials', '2019-10-01')).toHaveLength(2);

    storm.decide('2019-09-13', {
      action: 'adopt-proposal',
      proposal: storm.docket({ kind: 'hindsight' })[0].subject,
    });
    storm.publish();
    expect(storm.members('industrials', '2019-10-01')).toEqual(['IND']);
  });
});
