import { ledgerWith } from '../../../support/ledger-with';
import { workedExample } from '../../../domain/calculation/tax/taxed-family';
import { ftse } from '../../../domain/rulebooks/ftse-asfa/market';

test('a review is approved, takes effect and is published', async () => {
  const series = ftse({ through: '2019-09-24', companies: { C006: { shares: 20e6 } } });
  series.decideOn('2019-09-11', { action: 'approve-review', period: '2019-09' });
  series.publish();
  const ledger = await ledgerWith(series);
  const members = await ledger.rows('constituents', { id: 'ftse-50', on: '2019-09-23' });
  expect(members.map(({ code }) => code).sort()).toEqual(['C001', 'C002', 'C006']);
  expect((await ledger.rows('levels', { id: 'ftse-50' })).at(-1).published).toBe('1000.00');
  expect(await ledger.rows('differences')).toEqual([]);
});

describe("the manual's worked example", () => {
  const taxed = 1000 * (1 - 150 / 20_000);
  const refunded = taxed * (1 + 150 / 20_000);
  const turnedOver = refunded * 1.25 * (1 - 70 / 25_000);

  test('`capital-gains` attributes the gap to its causes', async () => {
    const rows = await (await ledgerWith(workedExample())).rows('capital-gains', { id: 'f-all' });
    const on = (date, cause) => Number(rows.find((row) => row.date === date)[cause]);
    expect(on('2018-10-02', 'index-changes')).toBeCloseTo(-7.5, 7);
    expect(on('2018-12-24', 'loss-offset')).toBeCloseTo(refunded - taxed, 7);
    expect(on('2019-07-01', 'annual-sale')).toBeCloseTo((-refunded * 1.25 * 90) / 25_000, 7);
    expect(on('2019-07-01', 'loss-offset')).toBeCloseTo((refunded * 1.25 * 20) / 25_000, 7);
    const causes = ['index-changes', 'annual-sale', 'loss-offset', 'other'];
    const total = rows.flatMap((row) => causes.map((each) => Number(row[each])));
    expect(total.reduce((a, b) => a + b)).toBeCloseTo(turnedOver - 1250, 7);
  });

  test('`tax-lots` lists the oldest first', async () => {
    const ledger = await ledgerWith(workedExample());
    expect(await ledger.rows('tax-lots', { id: 'f-all', on: '2018-10-03', code: 'BBB' })).toEqual([
      { code: 'BBB', acquired: '2018-06-28', units: '400', cost: '4000' },
      { code: 'BBB', acquired: '2018-10-01', units: '750', cost: '6000' },
    ]);
  });
});
