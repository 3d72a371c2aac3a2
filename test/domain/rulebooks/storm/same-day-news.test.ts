import { M, stormMarket } from './market';

const APRIL = { from: '2019-04-01', through: '2019-04-30' };

describe("one day's news of a company", () => {
  const bothWays = (first: string, second: string) =>
    [
      [first, second],
      [second, first],
    ].map((news) => {
      const storm = stormMarket({ AAA: { shares: 100 * M, member: 'industrials' } }, APRIL);
      for (const each of news) storm.add({ 'company-events': `2019-04-08,AAA,${each},` });
      storm.publish();
      return storm.members('industrials', '2019-04-12').includes('AAA');
    });

  it('removes it if either stake is enough, whichever came first', () => {
    expect(bothWays('unconditional-takeover,60', 'takeover,92')).toEqual([false, false]);
    expect(bothWays('unconditional-takeover,75', 'takeover,75')).toEqual([false, false]);
  });

  it('keeps it if it both left and joined the All Ordinaries', () => {
    expect(bothWays('left-all-ordinaries,', 'joined-all-ordinaries,')).toEqual([true, true]);
  });
});
