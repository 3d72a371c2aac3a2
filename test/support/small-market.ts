/** Two stocks of 100 shares each, worth 3,000 at the base and 3,300 a day later: 1000, then 1100. */
export const SMALL_MARKET = {
  'indices.yaml': `
- id: pair
  rulebook: custom
  weighting: float-cap
  base: { date: 2019-07-01, value: 1000 }
  variants: [price]`,
  'securities.csv': 'code,name\nAAA,A Limited\nBBB,B Limited\n',
  'shares.csv': 'date,code,shares\n2019-07-01,AAA,100\n2019-07-01,BBB,100\n',
  'constituents.csv': 'date,index,code,change\n2019-07-01,pair,AAA,add\n2019-07-01,pair,BBB,add\n',
  'prices.csv':
    'date,code,close\n2019-07-01,AAA,10\n2019-07-01,BBB,20\n2019-07-02,AAA,12\n2019-07-02,BBB,21\n',
};
