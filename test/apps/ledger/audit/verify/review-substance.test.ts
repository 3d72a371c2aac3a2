import { reviewDifference } from '../../../../../apps/ledger/audit/verify/review-substance';

const review = ({
  row = {},
  figures = {},
  effective = '2019-09-23',
  more = [] as any[],
} = {}): any => ({
  dates: { period: '2019-09', effective },
  result: {
    rows: [
      { security: 1, code: 'AAA', index: 'top', outcome: 'add', reason: 'Large', ...row },
      ...more,
    ],
    evidence: [
      { security: 1, code: 'AAA', figures: { cap: '100', float: 'not known', ...figures } },
    ],
    figures: {},
    notes: [],
  },
});

test('a review run again may be worded otherwise, and may keep more figures', () => {
  const again = review({ row: { reason: 'Big' }, figures: { float: 'missing', age: '3' } });
  expect(reviewDifference(review(), again)).toBeUndefined();
});

test.each([
  [{ row: { outcome: 'reject' } }, 'AAA is reject in top'],
  [{ row: { value: '7' } }, 'AAA is add in top (security 1, 7)'],
  [{ figures: { cap: '101' } }, "AAA's cap is not 100"],
  [{ effective: '2019-09-24' }, 'its effective is not 2019-09-23'],
])('but %j is a difference', (change, difference) => {
  expect(reviewDifference(review(), review(change))).toContain(difference);
});

test('and so is a recorded row that the rules do not give', () => {
  const more = [{ security: 2, code: 'BBB', index: 'top', outcome: 'add' }];
  expect(reviewDifference(review({ more }), review())).toBe('its rows number 1');
});
