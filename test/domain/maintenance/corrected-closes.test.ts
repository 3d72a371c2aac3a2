import { code, ftse } from '../rulebooks/ftse-asfa/market';
import { S } from '../rulebooks/sp-asx/market';
import { miniature } from './miniature';

const WRONG = { reason: 'price', note: 'The vendor was wrong' } as const;
const APPROVE = { action: 'approve-review', period: '2019-09' };
const close = (row: string) => ({ prices: `date,code,close\n${row}` });

test('a close in the middle of an S&P/ASX window reaches the review, through the average', () => {
  const asx = miniature({ from: '2019-08-01', through: '2019-09-25' });
  asx.publish('2019-09-06');
  asx.decide('2019-09-06', APPROVE);
  asx.publish();
  const { warnings } = asx.import(close(`2019-08-05,${S(14)},1000`), WRONG);
  expect(warnings.join()).toMatch(/In hindsight, the review 2019-09/);
  expect(asx.hindsight()).toContainEqual(
    expect.objectContaining({ index: 'asx-20', code: S(14), hindsight: 'add' }),
  );
});

test.each([
  ['2019-08-30', true],
  ['2019-08-29', false],
])('FTSE ASFA ranks at one close: a correction of %s changes its review: %s', (day, changes) => {
  const series = ftse({ through: '2019-09-25' });
  series.publish('2019-09-10');
  series.decideOn('2019-09-10', APPROVE);
  series.publish();
  const { warnings } = series.import(close(`${day},${code(12)},1000`), WRONG);
  expect(/In hindsight, the review 2019-09/.test(warnings.join())).toBe(changes);
});
