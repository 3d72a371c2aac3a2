import { testLedger } from '../../support/test-ledger';

export const DEFINITION = {
  id: 'pair',
  rulebook: 'custom',
  base: { date: '2019-06-28', value: '1000' },
};

/** 100 shares of each, so the level is 1000 × the sum of the closes ÷ 30: 1000, 1100, 1200, 1300. */
export const FILES = {
  securities: 'code,name\nAAA,Alpha\nBBB,Beta\n',
  shares: 'date,code,shares\n2019-06-28,AAA,100\n2019-06-28,BBB,100\n',
  constituents: 'date,index,code,change\n2019-06-28,pair,AAA,add\n2019-06-28,pair,BBB,add\n',
  prices: `date,code,close
2019-06-28,AAA,10
2019-06-28,BBB,20
2019-07-01,AAA,13
2019-07-01,BBB,20
2019-07-02,AAA,14
2019-07-02,BBB,22
2019-07-03,AAA,15
2019-07-03,BBB,24
`,
};

/** Four days of prices, of which the first three are published. */
export async function smallIndex() {
  const ledger = await testLedger({ now: '2019-07-03T08:00:00.000Z' });
  await ledger.define(DEFINITION);
  await ledger.import(FILES);
  await ledger.publish('2019-07-02');
  return ledger;
}
