import { findDiscrepancies } from '../../../projections/discrepancies';
import { codes, ftse } from '../rulebooks/ftse-asfa/market';
import { S } from '../rulebooks/sp-asx/market';
import { M, stormMarket } from '../rulebooks/storm/market';
import { miniature } from './miniature';

const WRONG = { reason: 'misapplied', note: 'A typing error' } as const;
const APRIL = { from: '2019-04-01', through: '2019-04-30' };
const include = (code: string, effective: string, ...indices: string[]) => ({
  action: 'include',
  code,
  effective,
  indices,
});

describe('an inclusion in spite of news', () => {
  function liquidated(effective: string, published: string) {
    const storm = stormMarket({ AAA: { shares: 250 * M, member: 'industrials' } }, APRIL);
    storm.publish('2019-04-05');
    storm.add({ 'company-events': '2019-04-08,AAA,liquidation,,' });
    storm.publish(published);
    storm.decide('2019-04-08', include('AAA', effective, 'storm-industrials'));
    storm.publish();
    const isIn = (day: string) => storm.members('industrials', day).includes('AAA');
    const [{ level }] = storm.levelsOf('storm-industrials', { from: '2019-04-30' });
    return [isIn('2019-04-09'), isIn('2019-04-15'), Number(level)];
  }

  // AAA is a fifth of the index.
  it.each(['2019-04-05', '2019-04-08'])('stops no earlier write-off: published through %s', (day) =>
    expect(liquidated('2019-04-15', day)).toEqual([false, true, 800]),
  );

  it('leaves it out for a single day', () =>
    expect(liquidated('2019-04-10', '2019-04-05')).toEqual([false, true, 800]));

  it('stops the write-off if it leaves no day out', () =>
    expect(liquidated('2019-04-09', '2019-04-05')).toEqual([true, true, 1000]));

  it.each([
    ['2019-07-15', true],
    ['2019-07-18', false],
  ])('counts from its own day under S&P/ASX: %s', (effective, isInBetween) => {
    const facts = { 'company-events': [`2019-07-08,${S(9)},unconditional-takeover,92`] };
    const asx = miniature({ from: '2019-07-01', through: '2019-07-31', facts });
    asx.publish('2019-07-08');
    asx.decide('2019-07-09', include(S(9), effective, 'asx-300'));
    asx.publish();
    const isIn = (day: string) => asx.members(300, day).includes(S(9));
    expect(['2019-07-12', '2019-07-16', '2019-07-31'].map(isIn)).toEqual([true, isInBetween, true]);
  });

  it('brings a company back into the FTSE indices around the one that it names', () => {
    const series = ftse();
    series.publish('2019-08-05');
    series.decideOn('2019-08-06', include('C008', '2019-08-12', 'ftse-100'));
    series.import({
      'company-events': 'date,code,event,percent\n2019-08-06,C008,unconditional-takeover,92',
    });
    series.publish();
    const holding = (day: string) =>
      ['100', '300', 'all'].filter((index) => series.members(index, day).includes('C008'));
    expect([holding('2019-08-07'), holding('2019-08-12')]).toEqual([[], ['100', '300', 'all']]);
  });
});

describe('a mistake about a company that the committee is including', () => {
  it('leaves its place safe once the stake is corrected', () => {
    const offer = (percent: number) => ({
      'company-events': `date,code,event,percent\n2019-08-08,C012,unconditional-takeover,${percent}`,
    });
    const series = ftse();
    series.publish('2019-08-07');
    series.decideOn('2019-08-02', include('C012', '2019-08-12', 'ftse-300'));
    series.import(offer(95));
    series.import(offer(9.5), WRONG);
    series.publish();
    expect(series.members('300', '2019-08-12')).toEqual([...codes(1, 8), 'C012']);
  });

  it('has counted if it entered with that count, and is restated', () => {
    const close = (date: string) => (date < '2019-04-09' ? 1 : 2);
    const storm = stormMarket({ AAA: { shares: 250 * M, close } }, APRIL);
    storm.publish('2019-04-05');
    storm.decide('2019-04-05', include('AAA', '2019-04-09', 'storm-industrials'));
    const [{ position }] = storm.add({ shares: `2019-04-08,AAA,${2500 * M},` }).emitted;
    storm.publish('2019-04-09');
    storm.record({ command: 'withdraw', position, ...WRONG });
    expect(findDiscrepancies(storm.view(), storm.book.family('storm'))).not.toEqual([]);
    storm.recalculate();
    storm.publish();
    const [{ level }] = storm.levelsOf('storm-industrials', { from: '2019-04-09' });
    expect([storm.holdings('industrials', '2019-04-30').AAA.shares, Number(level)]).toEqual([
      '250000000',
      1200,
    ]);
  });
});

it('names the member that an inclusion beyond the notice is likely to displace, and plans it later', () => {
  const asx = miniature({ from: '2019-07-01', through: '2019-08-09' });
  asx.publish('2019-07-05');
  const { summary, emitted } = asx.decide('2019-07-08', include(S(12), '2019-08-01', 'asx-300'));
  expect(summary).toMatch(/Expected for 1 August 2019.*S010.* leaves/);
  expect(emitted.filter(({ data }) => data.code === S(10))).toEqual([]);
  asx.publish();
  expect(asx.members(300, '2019-08-01').sort()).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9, 12].map(S));
});
