import { codes, ftse } from '../rulebooks/ftse-asfa/market';
import { S, SIZES } from '../rulebooks/sp-asx/market';
import { miniature } from './miniature';

const WRONG = { reason: 'misapplied', note: 'A typing error' } as const;
const APPROVE = { action: 'approve-review', period: '2019-09' };
const postpone = (code: string, date: string, until?: string) => ({
  action: 'postpone-change',
  code,
  date,
  until,
});

describe('a removal that the committee has postponed', () => {
  const bid = (percent: number) => ({
    'company-events': [`2019-07-08,${S(5)},unconditional-takeover,${percent}`],
  });
  const except = (n: number, expires: string) => ({
    action: 'grant-exception',
    rule: 'acquisition',
    code: S(n),
    expires,
  });
  /** S005 was to leave on 15 July, and is now to leave on the 24th. */
  function postponed() {
    const asx = miniature({ from: '2019-07-01', through: '2019-08-09', facts: bid(92) });
    asx.publish('2019-07-08');
    const { summary } = asx.decide('2019-07-09', postpone(S(5), '2019-07-15', '2019-07-24'));
    asx.publish('2019-07-16');
    return { ...asx, summary };
  }

  it('has both its days in the receipt', () => {
    const { summary } = postponed();
    expect(summary).toContain(
      '15 July 2019: No longer applies: Company 5 (S005) leaves S&P/ASX 100',
    );
    expect(summary).toContain('24 July 2019: Company 5 (S005) leaves S&P/ASX 100');
  });

  it('lapses when the stake is corrected to one that removes nobody', () => {
    const asx = postponed();
    expect(asx.report(bid(29), WRONG).summary).toContain(
      'Removed from 24 July 2019: Company 5 (S005) leaves',
    );
    asx.publish();
    expect(asx.members(100, '2019-08-09').sort()).toEqual([1, 2, 3, 4, 5, 6].map(S));
  });

  it('lapses with the bid', () => {
    const asx = postponed();
    asx.report({ 'company-events': [`2019-07-18,${S(5)},lapsed,`] });
    asx.publish();
    expect(asx.members(100, '2019-08-09')).toContain(S(5));
  });

  it('keeps its new day when the corrected stake still removes the company', () => {
    const asx = postponed();
    asx.report(bid(93), WRONG);
    asx.publish();
    expect(asx.members(100, '2019-07-23')).toContain(S(5));
    expect(asx.members(100, '2019-07-24')).not.toContain(S(5));
  });

  it('obeys an exception in force on its new day, and is made when that has ended', () => {
    const asx = postponed();
    asx.decide('2019-07-17', except(5, '2019-07-26'));
    asx.publish();
    // Five trading days of notice from Monday 29 July.
    expect(asx.members(100, '2019-08-02')).toContain(S(5));
    expect(asx.members(100, '2019-08-05')).not.toContain(S(5));
  });

  it('lapses in just the indices that an exception covers', () => {
    const asx = postponed();
    const { warnings } = asx.decide('2019-07-17', { ...except(5, '2019-07-26'), index: 'asx-200' });
    asx.publish();
    const holding = (day: string) => SIZES.filter((size) => asx.members(size, day).includes(S(5)));
    expect(warnings.join()).not.toContain('only some');
    expect(['2019-07-23', '2019-07-24', '2019-08-02', '2019-08-05'].map(holding)).toEqual([
      [100, 200, 300],
      [200, 300],
      [200, 300],
      [],
    ]);
  });

  it.each([
    ['2019-07-17', '0.95', true],
    ['2019-07-24', '0.95', true],
    ['2019-07-25', '0.95', false],
    ['2019-07-17', '0.91', false],
  ])('follows an amendment from %s to a stake of %s', (effective, stake, stays) => {
    const asx = postponed();
    const parameters = { 'acquisition-stake': stake };
    asx.decide('2019-07-16', { action: 'amend-rules', effective, parameters });
    asx.publish();
    const isIn = (day: string) => asx.members(100, day).includes(S(5));
    expect([isIn('2019-07-23'), isIn('2019-07-24')]).toEqual([true, stays]);
  });

  it('is taken back by a notice when it lapses after its own', () => {
    const asx = postponed();
    const shortNotice = 'It could not wait';
    asx.record({ command: 'announce-decision', decision: 'decision-1', shortNotice });
    asx.report(bid(29), WRONG);
    const [{ data }] = asx.record({
      command: 'announce-changes',
      family: 'asx',
      shortNotice,
    }).emitted;
    const withdrawal = {
      change: 'withdrawal',
      code: S(5),
      index: 'asx-100',
      effective: '2019-07-24',
    };
    expect(data.changes).toContainEqual(expect.objectContaining(withdrawal));
  });

  it('lapses under FTSE too', () => {
    const offer = (percent: number) => ({
      'company-events': `date,code,event,percent\n2019-08-06,C002,unconditional-takeover,${percent}`,
    });
    const series = ftse();
    series.publish('2019-08-05');
    series.import(offer(92));
    series.decideOn('2019-08-06', postpone('C002', '2019-08-07', '2019-08-21'));
    series.publish('2019-08-12');
    series.import(offer(29), WRONG);
    series.publish();
    expect(series.members('50', '2019-08-30')).toEqual(codes(1, 3));
  });
});

describe('a number of shares that the committee has postponed', () => {
  const count = (shares: number) => ({ shares: `date,code,shares\n2019-08-05,C001,${shares}` });
  /** 150m, a typing error for 15m, was to count from 9 August, and is put right while it waits. */
  function corrected() {
    const series = ftse({ files: count(150e6) });
    series.publish('2019-08-06');
    series.decideOn('2019-08-07', postpone('C001', '2019-08-09', '2019-08-16'));
    series.publish('2019-08-12');
    series.import(count(15e6), WRONG);
    const sharesOn = (...days: string[]) => days.map((day) => series.holding('C001', day).shares);
    return { ...series, sharesOn };
  }

  it('follows its corrected fact, on its new day', () => {
    const series = corrected();
    series.publish();
    expect(series.sharesOn('2019-08-15', '2019-08-16')).toEqual(['12000000', '15000000']);
  });

  it('leaves no wrong figure behind when it is postponed again', () => {
    const series = corrected();
    series.decideOn('2019-08-13', postpone('C001', '2019-08-16', '2019-08-21'));
    series.publish();
    expect(series.sharesOn('2019-08-16', '2019-08-21')).toEqual(['12000000', '15000000']);
  });
});

describe("a review's deletion that the committee holds back", () => {
  it.each([undefined, '2019-10-02'])('keeps the S&P/ASX entrant waiting: until %s', (until) => {
    // S010 falls to last, and S011 rises to ninth.
    const asx = miniature({
      through: '2019-10-04',
      stocks: { 10: { price: 1 }, 11: { price: 10.025 } },
    });
    asx.decide('2019-09-05', APPROVE);
    asx.publish('2019-09-12');
    asx.decide('2019-09-13', postpone(S(10), '2019-09-23', until));
    asx.publish();
    const beyondEight = (day: string) => asx.members(300, day).sort().slice(8);
    expect(beyondEight('2019-09-23')).toEqual([9, 10].map(S));
    expect(beyondEight('2019-10-02')).toEqual([9, until ? 11 : 10].map(S));
  });

  it.each([undefined, '2019-10-02'])('keeps the FTSE entrants waiting: until %s', (until) => {
    // C002 falls to last. C004 takes its place in the 50, and C008 that of C004.
    const series = ftse({ through: '2019-10-04', companies: { C002: { shares: 5e5 } } });
    series.publish('2019-09-11');
    series.decideOn('2019-09-11', APPROVE);
    series.decideOn('2019-09-13', postpone('C002', '2019-09-23', until));
    series.publish();
    const members = (day: string) =>
      ['50', 'mid-150', '100', '300'].map((index) => series.members(index, day));
    const opening = [codes(1, 3), codes(4, 7), codes(1, 5), codes(1, 9)];
    const through = (last: number) => ['C001', ...codes(3, last)];
    const reviewed = [through(4), codes(5, 8), through(6), through(10)];
    expect(members('2019-09-23')).toEqual(opening);
    expect(members('2019-10-02')).toEqual(until ? reviewed : opening);
  });
});

describe("a review's entrant that the committee holds back", () => {
  /** S013 becomes the largest. The buffers hold every member, so each index's lowest only makes room. */
  function approved() {
    const parameters = Object.fromEntries(
      SIZES.flatMap((size, at) => [
        [`size-${size}`, `${2 * at + 2}`],
        [`entry-rank-${size}`, `${2 * at + 1}`],
        [`exit-rank-${size}`, `${2 * at + 4}`],
      ]),
    );
    const asx = miniature({
      through: '2019-10-04',
      stocks: { 13: { price: 40 } },
      definition: { variants: ['price'], parameters },
    });
    asx.decide('2019-09-05', APPROVE);
    asx.publish('2019-09-12');
    return asx;
  }

  it.each([undefined, '2019-10-02'])('displaces no S&P/ASX member meanwhile: until %s', (until) => {
    const asx = approved();
    asx.decide('2019-09-13', postpone(S(13), '2019-09-23', until));
    asx.publish();
    const members = (size: number, day: string) => asx.members(size, day).sort();
    expect(members(20, '2019-09-23')).toEqual([1, 2].map(S));
    expect(members(300, '2019-10-01')).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 10].map(S));
    expect(members(50, '2019-10-02')).toEqual([1, 2, 3, until ? 13 : 4].map(S));
  });

  it.each([undefined, '2019-10-02'])('displaces no FTSE member meanwhile: until %s', (until) => {
    const series = ftse({ through: '2019-10-04', companies: { BIG: { shares: 50e6 } } });
    series.publish('2019-09-11');
    series.decideOn('2019-09-11', APPROVE);
    series.decideOn('2019-09-13', postpone('BIG', '2019-09-23', until));
    series.publish();
    const members = (day: string) =>
      ['50', 'mid-150', '100', '300'].map((index) => series.members(index, day));
    const opening = [codes(1, 3), codes(4, 7), codes(1, 5), codes(1, 9)];
    const reviewed = [
      ['BIG', ...codes(1, 2)],
      codes(3, 6),
      ['BIG', ...codes(1, 4)],
      ['BIG', ...codes(1, 8)],
    ];
    expect(members('2019-09-23')).toEqual(opening);
    expect(members('2019-10-02')).toEqual(until ? reviewed : opening);
  });
});
