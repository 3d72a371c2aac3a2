import { refusalOf } from '../../../support/refusal-of';
import { ftse } from './market';

test.each([
  ['exchange-rates', 'date,rate\n2019-08-05,0', 'rate'],
  ['exchange-rates', 'date,currency,rate\n2019-08-05,USD/AUD,1.47', 'is no foreign currency'],
  ['economic-interests', 'date,code,percent\n2019-08-05,C001,20', 'is no tracking stock'],
  ['economic-interests', 'date,code,percent\n2019-08-05,TRK,0', 'percent'],
  ['economic-interests', 'date,code,percent\n2019-08-05,TRK,120', 'percent'],
  ['calls', 'date,code,due,amount\n2019-08-05,C001,2019-09-02,1', 'has no calls'],
  ['calls', 'date,code,due,amount\n2019-08-05,PART,2019-08-05,1', 'is not after'],
])('a file of %s with %j is refused', (kind, text, cause) => {
  const series = ftse({
    companies: { TRK: { type: 'tracking' }, PART: { type: 'partly-paid' } },
  });
  const head = series.book.head;
  expect(JSON.stringify(refusalOf(() => series.import({ [kind]: text })))).toContain(cause);
  expect(series.book.head).toBe(head);
});
