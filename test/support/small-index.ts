import { testLedger } from './test-ledger';

/**
 * Two companies worth 1,000 each at the base, so the divisor is 2 and a level is half the value:
 * 1000, 1050, 1100 and 1125 from Monday 15 to Thursday 18 April 2019, the day before Good Friday.
 */
export async function smallIndex(definition: object = {}, now = '2019-04-18T07:00:00.000Z') {
  const ledger = await testLedger({ now });
  await ledger.define({
    id: 'two',
    rulebook: 'custom',
    variants: ['price'],
    base: { date: '2019-04-15', value: '1000' },
    ...definition,
  });
  await ledger.import({
    securities: 'code,name\nAAA,Alpha\nBBB,Beta\nCCC,Gamma',
    shares: 'date,code,shares\n2019-04-15,AAA,100\n2019-04-15,BBB,50\n2019-04-15,CCC,10',
    constituents: 'date,index,code,change\n2019-04-15,two,AAA,add\n2019-04-15,two,BBB,add',
    prices: `date,code,close
      2019-04-15,AAA,10
      2019-04-15,BBB,20
      2019-04-16,AAA,11
      2019-04-16,BBB,20
      2019-04-17,AAA,11
      2019-04-17,BBB,22
      2019-04-18,AAA,12
      2019-04-18,BBB,21`,
  });
  const column = async (name: string, given: object = {}) =>
    (await ledger.rows('levels', { id: 'two', ...given })).map((row) => row[name]);
  return { ...ledger, column };
}
