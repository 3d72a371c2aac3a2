import { correctsPassingCloses } from '../../../domain/market/passing-closes';
import { history } from '../../support/memory/history';

const WRONG = { reason: 'price', note: 'The vendor was wrong' } as const;

/** BBB has no close on 3 July, and CCC has a rights issue then. */
function corrected(row: string): boolean {
  const ledger = history();
  ledger.import({
    securities: 'code,name\nAAA,A\nBBB,B\nCCC,C\nDDD,D',
    prices: [
      'date,code,close,volume',
      ...['AAA', 'BBB', 'CCC', 'DDD'].map((code) => `2019-07-02,${code},10,500`),
      ...['AAA', 'CCC', 'DDD'].map((code) => `2019-07-03,${code},10,500`),
    ].join('\n'),
    actions:
      'date,code,action,new,old,amount\n2019-07-03,CCC,rights,1,10,9\n2019-07-03,DDD,suspend,,,',
  });
  ledger.import({ prices: `date,code,close,volume\n${row}` }, WRONG);
  return correctsPassingCloses(ledger.book, ledger.events('closes-reported').at(-1));
}

test.each([
  ['a price that the next day replaces', '2019-07-02,AAA,8,', true],
  ['a volume', '2019-07-02,AAA,10,600', false],
  ['the latest close', '2019-07-03,AAA,8,', false],
  ['a close that is carried to the next day', '2019-07-02,BBB,8,', false],
  ['the close that decides whether rights are taken up', '2019-07-02,CCC,8,', false],
  ['the close before a suspension', '2019-07-02,DDD,8,', false],
  ['a close that was missing', '2019-07-02,AAA,8,\n2019-07-02,EEE,8,', false],
])('a correction of %s', (_, row, isPassing) => {
  expect(corrected(row)).toBe(isPassing);
});
