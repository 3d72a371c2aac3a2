import { monthsOfPrices } from '../../../domain/review/price-window';
import { history } from '../../support/memory/history';

test.each([
  [{}, 13],
  [{ 'review-months': '24' }, 25],
])(
  'with parameters %j, a corrected close can reach reviews for %i months',
  (parameters, months) => {
    const ledger = history();
    const base = { date: '2019-06-28', value: '1000' };
    ledger.define({ id: 'asx', rulebook: 'sp-asx', base, parameters });
    expect(monthsOfPrices(ledger.book.family('asx'))).toBe(months);
  },
);
