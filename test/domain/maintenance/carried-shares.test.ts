import { ftse } from '../rulebooks/ftse-asfa/market';
import { S } from '../rulebooks/sp-asx/market';
import { miniature } from './miniature';

const WRONG = { reason: 'misapplied', note: 'A typing error' } as const;

it('gives the resolved shares anew in the receipt of a split before their day, and of its correction', () => {
  const asx = miniature({ from: '2019-07-01', through: '2019-07-31' });
  asx.publish('2019-07-05');
  const shares = {
    action: 'set-shares',
    code: S(3),
    effective: '2019-07-22',
    shares: '1100000000',
  };
  asx.decide('2019-07-08', shares);
  const split = (ratio: number) => ({
    actions: `date,code,action,new,old\n2019-07-11,${S(3)},split,${ratio},1`,
  });
  expect(asx.import(split(2)).summary).toContain('(S003) counts with 2,200,000,000 shares');
  expect(asx.import(split(3), WRONG).summary).toContain('(S003) counts with 3,300,000,000 shares');
});

it('takes a buy-back off the shares that were resolved before it, and says so', () => {
  const series = ftse();
  series.publish('2019-08-05');
  const shares = {
    action: 'set-shares',
    code: 'C001',
    effective: '2019-08-12',
    shares: '12500000',
  };
  series.decideOn('2019-08-06', shares);
  const { summary } = series.import({
    'buy-backs':
      'date,code,shares,price,capital,dividend,tax-value\n2019-08-06,C001,1000000,9,1,8,10',
  });
  series.publish();
  expect(summary).toMatch(/counts with 11,?500,?000 shares/);
  expect(series.holding('C001', '2019-08-12').shares).toBe('11500000');
});

it.each([
  ['2019-08-06', '2019-08-07'],
  ['2019-08-09', '2019-08-12'],
])('takes a buy-back of %s only once off a net count, with a split at its open', (date, next) => {
  const series = ftse({ companies: { C001: { close: (day) => (day < next ? 10 : 5) } } });
  series.import({
    'buy-backs': `date,code,shares,price,capital,dividend,tax-value\n${date},C001,1000000,4,1,3,5`,
    shares: `date,code,shares,reason\n${date},C001,11500000,buy-back`,
    actions: `date,code,action,new,old\n${next},C001,split,2,1`,
  });
  const { market } = series.view().replay.calculationAt(series.book.family('ftse'), next);
  expect(market.quotedShares(series.book.securities.meantBy('C001', next)!)).toBe(23_000_000n);
});

it('plans no change of shares that a buy-back will make by itself', () => {
  const series = ftse();
  series.publish('2019-08-05');
  const { emitted } = series.import({
    'buy-backs':
      'date,code,shares,price,capital,dividend,tax-value\n2019-08-06,C001,1200000,9,1,8,10',
    shares: 'date,code,shares,reason\n2019-08-06,C001,10800000,buy-back',
  });
  series.publish();
  expect(emitted.filter(({ type }) => type === 'index-shares-set')).toEqual([]);
  expect(series.holding('C001', '2019-08-07').shares).toBe('10800000');
});

it('takes back the number of shares that a notice gave, although a split has come since', () => {
  const series = ftse();
  const announce = () =>
    series.record({ command: 'announce-changes', family: 'ftse', shortNotice: 'It is late' })
      .emitted[0].data.changes;
  series.publish('2019-08-05');
  const [{ position }] = series.import({
    shares: 'date,code,shares\n2019-08-06,C001,15000000',
  }).emitted;
  announce();
  series.import({ actions: 'date,code,action,new,old\n2019-08-08,C001,split,2,1' });
  series.record({ command: 'withdraw', position, ...WRONG });
  expect(announce()).toMatchObject([{ change: 'withdrawal', value: '15000000' }]);
});
