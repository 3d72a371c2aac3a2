import { exception, ftse } from '../rulebooks/ftse-asfa/market';
import { S } from '../rulebooks/sp-asx/market';
import { M, stormMarket } from '../rulebooks/storm/market';
import { miniature } from './miniature';

const APPROVE = { action: 'approve-review', period: '2019-09' };
const include = (code: string, effective: string, ...indices: string[]) => ({
  action: 'include',
  code,
  effective,
  indices,
});
const counts = (series: ReturnType<typeof ftse>, day: string) =>
  ['50', 'mid-150', '100', '300'].map((index) => series.members(index, day).length);
const FULL = [3, 4, 5, 9];

describe('a company that the committee includes', () => {
  it('is weighed as a review would weigh it', () => {
    const series = ftse({
      through: '2019-09-23',
      companies: {
        REG: { shares: 1e6 },
        DEP: { shares: 1e6, volume: 0 },
        BND: { shares: 1e6, float: 0.55 },
        TRK: { shares: 1e6, type: 'tracking' },
      },
      files: {
        holders:
          'date,code,holder,type,percent\n2019-08-01,REG,State,government,62\n2019-08-01,DEP,State,government,62',
        'economic-interests': 'date,code,percent\n2019-08-01,TRK,20',
      },
    });
    series.decideOn('2019-08-01', {
      action: 'amend-rules',
      effective: '2019-08-02',
      parameters: { 'float-band-f': '0.6' },
    });
    series.decideOn(
      '2019-08-02',
      ...['REG', 'BND', 'TRK'].map((code) => include(code, '2019-08-06', 'ftse-all')),
    );
    series.publish('2019-09-11');
    const departures = [
      { code: 'DEP', index: 'ftse-all', outcome: 'add', reason: 'It will trade' },
    ];
    series.decideOn('2019-09-11', { ...APPROVE, departures });
    series.publish();
    expect(['REG', 'BND', 'TRK'].map((code) => series.holding(code, '2019-08-06'))).toMatchObject([
      { iwf: '0.4' },
      { iwf: '0.6' },
      { iwf: '0.2', shares: '5000000' },
    ]);
    expect(series.holding('DEP', '2019-09-23').iwf).toBe('0.4');
  });

  it('is not the one that makes room for the next', () => {
    const asx = miniature({ from: '2019-07-01', through: '2019-07-31' });
    asx.decide('2019-07-02', include(S(14), '2019-07-10', 'asx-300'));
    asx.publish('2019-07-15');
    asx.decide('2019-07-15', include(S(13), '2019-07-24', 'asx-300'));
    asx.publish();
    expect(asx.members(300, '2019-07-24').sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 13, 14].map(S));
  });
});

describe('a decision may repeat what the rules have only planned', () => {
  it('by naming the company that makes room', () => {
    const series = ftse();
    series.publish('2019-08-05');
    series.decideOn('2019-08-05', include('C010', '2019-08-09', 'ftse-300'));
    series.decideOn('2019-08-05', {
      action: 'exclude',
      code: 'C009',
      effective: '2019-08-09',
      indices: ['ftse-300'],
    });
    series.publish();
    expect(series.members('300', '2019-08-09').slice(-2)).toEqual(['C008', 'C010']);
    expect(counts(series, '2019-08-09')).toEqual(FULL);
  });

  it('or the one that fills a vacancy', () => {
    const asx = miniature({ from: '2019-07-01', through: '2019-07-10' });
    asx.publish('2019-07-05');
    asx.decide('2019-07-05', { action: 'exclude', code: S(10), effective: '2019-07-10' });
    asx.decide('2019-07-05', include(S(11), '2019-07-10', 'asx-300'));
    asx.publish();
    expect(asx.members(300, '2019-07-10').sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 11].map(S));
  });
});

describe('FTSE keeps its counts (6.7.7)', () => {
  it('after two fast entries on one day', () => {
    const issue = { shares: 5e7, listed: '2019-08-05' };
    const series = ftse({ companies: { ONE: issue, TWO: issue } });
    series.publish('2019-08-05');
    for (const { subject } of series.proposals())
      series.decideOn('2019-08-05', { action: 'adopt-proposal', proposal: subject });
    series.publish();
    expect(counts(series, '2019-08-06')).toEqual(FULL);
    expect(series.members('50', '2019-08-06')).toEqual(['C001', 'ONE', 'TWO']);
    expect(series.members('mid-150', '2019-08-06')).toEqual(['C002', 'C003', 'C004', 'C005']);
  });

  it.each([
    ['called off', undefined, ['C001', 'C002', 'C003']],
    ['postponed', '2019-08-09', ['BID', 'C001', 'C003']],
  ])('when a removal whose bidder was to take its places is %s', (_, until, members) => {
    const series = ftse({
      companies: { BID: { shares: 5e6 } },
      files: {
        'company-events':
          'date,code,event,percent,other\n2019-08-05,C002,unconditional-takeover,90,BID',
      },
    });
    series.publish('2019-08-05');
    series.decideOn('2019-08-05', {
      action: 'postpone-change',
      code: 'C002',
      date: '2019-08-06',
      until,
    });
    series.publish();
    expect(series.members('50', '2019-08-08')).toEqual(['C001', 'C002', 'C003']);
    expect(series.members('50', '2019-08-09')).toEqual(members);
    expect(counts(series, '2019-08-09')).toEqual(FULL);
  });

  it('when a deletion at a review is overturned on appeal', () => {
    const series = ftse({ through: '2019-09-24', companies: { C003: { shares: 6.5e6 } } });
    series.publish('2019-09-11');
    series.decideOn('2019-09-11', APPROVE);
    const members = [{ person: 'Panellist A' }, { person: 'Panellist B' }];
    series.record([
      {
        command: 'establish-body',
        id: 'panel',
        tier: 'oversight',
        families: ['ftse'],
        from: '2019-08-01',
        members,
      },
      {
        command: 'lodge-appeal',
        id: 'appeal',
        decision: 'decision-1',
        code: 'C003',
        by: 'Company secretary',
        capacity: 'company',
        ground: 'outside-rules',
        statement: 'It was misranked',
        received: '2019-09-12',
      },
      {
        command: 'pass-resolution',
        id: 'ruling',
        body: 'panel',
        date: '2019-09-13',
        title: 'The appeal',
        clause: '8.4',
        rationale: 'It is right',
        actions: [{ action: 'uphold-appeal', appeal: 'appeal' }],
        for: 'all',
      },
    ]);
    series.publish();
    expect(series.members('50', '2019-09-23')).toEqual(['C001', 'C002', 'C003']);
    expect(counts(series, '2019-09-23')).toEqual(FULL);
  });

  it('and carries a company that is spun off after the data has ended as an extra (7.3.3)', () => {
    const series = ftse({
      through: '2019-09-23',
      companies: { KID: { shares: 12e6, close: 0.1, listed: '2019-09-05' } },
      files: {
        actions: 'date,code,action,new,old,amount,other\n2019-09-05,C001,spin-off,1,1,0.1,KID',
      },
    });
    series.publish('2019-09-11');
    const review = series.review();
    expect(['50', '100', '300'].flatMap(review.changes)).toEqual([]);
    expect(review.verdict('50', 'KID')).toBe('keep 7.3.3');
    series.decideOn('2019-09-11', APPROVE);
    series.publish();
    expect(series.members('50', '2019-09-23')).toEqual(['C001', 'C002', 'C003', 'KID']);
  });
});

describe("an exception's scope is not widened", () => {
  it('one for the All-Share lets an untraded company into no larger index', () => {
    const series = ftse({ companies: { BIG: { shares: 5e7, volume: 0 } } });
    series.decide({ ...exception('6.4', 'BIG'), index: 'ftse-all' });
    const review = series.review();
    expect(review.changes('all')).toEqual(['+BIG']);
    expect(['50', 'mid-150', '100', '300'].flatMap(review.changes)).toEqual([]);
  });

  it('one for the 200 keeps an acquired company there and in the 300, and in no smaller index', () => {
    const asx = miniature({
      from: '2019-07-01',
      through: '2019-07-19',
      facts: { 'company-events': [`2019-07-03,${S(1)},merger`] },
    });
    asx.decide('2019-07-01', { ...exception('acquisition', S(1)), index: 'asx-200' });
    asx.publish();
    expect(
      [20, 50, 100, 200, 300].filter((size) => asx.members(size, '2019-07-19').includes(S(1))),
    ).toEqual([200, 300]);
  });

  it.each([
    ['ftse-100', true],
    ['ftse-all', false],
  ])(
    'one for %s lets a foreign bidder take places in the 100 and the 300: %s',
    (index, isLetIn) => {
      const series = ftse({
        companies: { BID: { shares: 5e6, domicile: 'NZ' } },
        members: { '100': ['C001', 'C002'], '300': ['C001', 'C002'], all: ['C001', 'C002'] },
        files: { 'company-events': 'date,code,event,other\n2019-08-05,C002,merger,BID' },
      });
      series.decideOn('2019-08-01', { ...exception('3.1', 'BID'), index });
      series.publish();
      expect(series.members('100', '2019-08-06').includes('BID')).toBe(isLetIn);
    },
  );

  it('one to the float bands lets an entrant count with its float as it is', () => {
    const series = ftse({ companies: { OUT: { shares: 8.5e6, float: 0.55 } } });
    series.decide(exception('6.6.1', 'OUT'));
    expect(series.review().figures('iwf')).toEqual({ OUT: '0.55' });
  });
});

describe('a decision after a review is approved', () => {
  function approved() {
    const storm = stormMarket(
      { NEW: { shares: 50 * M }, TWO: { shares: 50 * M } },
      { through: '2019-10-01' },
    );
    storm.publish('2019-09-13');
    storm.decide('2019-09-13', APPROVE);
    return storm;
  }
  const ruling = (eligible: boolean, effective: string) => ({
    action: 'decide-eligibility',
    code: 'NEW',
    effective,
    eligible,
  });

  it('revises it', () => {
    const storm = approved();
    const { summary } = storm.decide('2019-09-16', ruling(false, '2019-09-17'));
    expect(summary).toMatch(/No longer applies: .*\(NEW\) joins Storm.* Industrials/);
    expect(storm.outcomes()).toMatchObject({ NEW: 'reject 2.9', TWO: 'add 2.3' });

    storm.publish();
    expect(storm.members('industrials', '2019-10-01')).toEqual(['IND', 'TWO']);

    expect(storm.reviewOf('storm', '2019-09').notes[0]).toBe(
      'Approved by decision-1, and revised by decision-2.',
    );
  });

  it('can be reversed in its turn', () => {
    const storm = approved();
    storm.decide('2019-09-16', ruling(false, '2019-09-17'));
    storm.decide('2019-09-17', ruling(true, '2019-09-18'));
    storm.publish();
    expect(storm.members('industrials', '2019-10-01')).toEqual(['IND', 'NEW', 'TWO']);
  });

  it('falls with an exception that is revoked before the review counts', () => {
    const storm = stormMarket(
      { OLD: { shares: 10 * M, member: 'industrials' } },
      { through: '2019-10-01' },
    );
    storm.publish('2019-09-13');
    storm.decide('2019-09-13', APPROVE);
    storm.decide('2019-09-16', { ...exception('4.6-size', 'OLD'), exception: 'size' });
    expect(storm.outcomes().OLD).toBe('keep 4.6');
    storm.decide('2019-09-20', { action: 'revoke-exception', exception: 'size' });
    storm.publish();
    expect(storm.members('industrials', '2019-10-01')).toEqual(['IND']);
  });

  it('keeps out a company that it excludes, also of an index that the review was to move it up to', () => {
    const asx = miniature({ through: '2019-09-23', stocks: { 5: { shares: 2000e6 } } });
    asx.publish('2019-09-06');
    asx.decide('2019-09-06', APPROVE);
    asx.decide('2019-09-09', { action: 'exclude', code: S(5), effective: '2019-09-17' });
    asx.publish();
    expect(asx.members(300, '2019-09-23')).not.toContain(S(5));
    expect([20, 50, 100, 200, 300].map((size) => asx.members(size, '2019-09-23').length)).toEqual([
      2, 4, 6, 8, 10,
    ]);
  });
});
