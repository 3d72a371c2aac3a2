import { taxedFamily } from './taxed-family';

const CLOSES = Object.fromEntries(
  ['01', '02', '03', '04'].map((day) => [`2019-07-${day}`, [10, 10]]),
);
const buyBack = (date: string) =>
  `date,code,shares,price,capital,dividend,tax-value\n${date},AAA,100,8.6,0.6,8,10`;

test.each([
  ['with its reason', '2019-07-02,AAA,900,buy-back', 900n],
  ['without a reason', '2019-07-02,AAA,903,', 903n],
  ['of the day after', '2019-07-03,AAA,900,', 900n],
  ['from before it', '2019-07-02,AAA,1005,', 905n],
])('a buy-back comes off the quoted shares once, beside a count %s', (_, row, quoted) => {
  const family = taxedFamily('2019-07-01', CLOSES, { 'buy-backs': buyBack('2019-07-02') });
  family.import({ shares: `date,code,shares,reason\n${row}` });
  const { book, replay } = family.view();
  const calculation = replay.calculationAt(book.family('f'), '2019-07-04');
  expect(calculation.market.quotedShares(1)).toBe(quoted);
  expect(calculation.holding(1).shares).toBe(900n);
});
