import { M, type Setting, stormMarket } from '../../../domain/rulebooks/storm/market';
import { refusalOf } from '../../../support/test-ledger';

const WRONG = { reason: 'misapplied', note: 'The vendor was wrong' } as const;
const shares = (row: string) => ({ shares: `date,code,shares\n${row}` });
const APPROVE = { action: 'approve-review', period: '2019-09' };

/** Against hurdles of $30m and $20m, NEW enters at $50m, MID stays out at $25m and OLD leaves at $10m. */
async function reviewed(approval: object = APPROVE) {
  const storm = await stormMarket(
    {
      NEW: { shares: 50 * M },
      MID: { shares: 25 * M },
      OLD: { shares: 10 * M, member: 'industrials' },
    },
    { through: '2019-10-10' },
  );
  await storm.publish('2019-09-10');
  await storm.decide('2019-09-10', approval);
  await storm.publish();
  return storm;
}

describe('hindsight on a review', () => {
  const outcomes = (rows: any[]) =>
    rows
      .filter(({ index }) => index === 'storm-industrials')
      .map(
        ({ under, code, decided, hindsight }) => `${under}: ${code} ${decided}, now ${hindsight}`,
      );

  it('names the outcomes that corrected facts would have changed, and rewrites none', async () => {
    const storm = await reviewed();
    const before = await storm.head();
    expect(await storm.rows('hindsight')).toEqual([]);
    await storm.import(shares(`2019-03-01,NEW,${29 * M}\n2019-03-01,MID,${31 * M}`), WRONG);
    const rows = await storm.rows('hindsight');
    expect(outcomes(rows).sort()).toEqual([
      'review 2019-09: MID reject, now add',
      'review 2019-09: NEW add, now reject',
    ]);
    expect(rows[0]).toMatchObject({
      decision: 'decision-1',
      corrections: `${before + 1} ${before + 2}`,
    });
    expect(await storm.members('industrials', '2019-10-01')).toEqual(['IND', 'NEW']);
    for (const given of [{ knownAt: before }, { from: '2019-10-02' }])
      expect(await storm.rows('hindsight', given)).toEqual([]);
  });

  it('is silent on a correction that changes no outcome, or that is of a later day', async () => {
    const storm = await reviewed();
    const inWindow = await storm.import(shares(`2019-03-01,MID,${29 * M}`), WRONG);
    const later = await storm.import(shares(`2019-09-20,MID,${90 * M}`), WRONG);
    const flagged = [inWindow, later].map(({ warnings }) => warnings.join().includes('hindsight'));
    expect(flagged).toEqual([true, false]);
    expect(await storm.rows('hindsight')).toEqual([]);
  });

  it('counts a late fact that needed no correction, and shows where the committee departed', async () => {
    const departures = [
      { index: 'storm-industrials', code: 'NEW', outcome: 'reject', reason: 'In doubt' },
    ];
    const storm = await reviewed({ ...APPROVE, departures });
    await storm.import({ iwf: 'date,code,iwf\n2019-08-01,NEW,0.1' });
    expect(outcomes(await storm.rows('hindsight'))).toEqual([
      'review 2019-09: NEW add, set aside for reject, now reject',
    ]);
  });
});

describe('hindsight on routine changes', () => {
  async function findingsAfter(rows: Setting['rows'], correction: string) {
    const storm = await stormMarket({}, { from: '2019-04-01', through: '2019-05-10', rows });
    await storm.publish();
    await storm.import(shares(correction), WRONG);
    const figure = (words: string) => /\d{10}/.exec(words)?.[0] ?? words;
    return (await storm.rows('hindsight')).map((row) => [
      row.date,
      figure(row.decided),
      figure(row.hindsight),
    ]);
  }

  // A large change in shares counts four business days after it is quoted, and a small one at once.
  it('pairs a change with the one that should have been made', async () => {
    const rows = { shares: '2019-04-08,IND,1100000000,\n2019-05-06,RES,1000000001,' };
    expect(await findingsAfter(rows, '2019-04-08,IND,1200000000')).toEqual([
      ['2019-04-12', '1100000000', '1200000000'],
    ]);
  });

  it('names a change that was missed, and one that should not have been made', async () => {
    expect(await findingsAfter({}, '2019-04-08,IND,1200000000')).toEqual([
      ['2019-04-12', 'No change', '1200000000'],
    ]);
    const rows = { shares: '2019-04-08,IND,1100000000,' };
    expect(await findingsAfter(rows, '2019-04-08,IND,1000000000')).toEqual([
      ['2019-04-12', '1100000000', 'No change'],
    ]);
  });
});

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
