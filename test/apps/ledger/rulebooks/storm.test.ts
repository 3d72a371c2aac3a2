import { ledgerWith } from '../../../support/ledger-with';
import { M, steps, stormMarket } from '../../../domain/rulebooks/storm/market';

const company = { shares: 1000 * M, sector: 'technology' };

test('the split companies are reported with their history, and as they stood on a date (2.4)', async () => {
  const storm = stormMarket(
    { TLS: company, TEL: company },
    {
      through: '2019-04-10',
      rows: {
        'split-capitalisation': '2019-04-01,TLS,0.9,0.1,\n2019-04-01,TEL,0.4,0.1,0.5',
        actions: '2019-04-08,TEL,delist,,,,',
      },
    },
  );
  const change = (index: string, portion: string) => ({
    action: 'include',
    code: 'TLS',
    effective: '2019-04-04',
    indices: [index],
    portion,
  });
  storm.decide('2019-04-02', change('storm-industrials', '0.8'), change('storm-technology', '0.2'));
  storm.publish();
  const ledger = await ledgerWith(storm);
  const report = async (on?: string) =>
    (await ledger.rows('split-capitalisation', { family: 'storm', on })).map(
      ({ date, code, industrials, technology, clause }) =>
        `${date} ${code} ${industrials} ${technology} ${clause}`,
    );
  const history = [
    '2019-04-01 TEL 0.4 0.1 Appendix C',
    '2019-04-01 TLS 0.9 0.1 Appendix C',
    '2019-04-04 TLS 0.8 0.2 Discretion',
    '2019-04-09 TEL 0 0 Delisting',
  ];
  expect(await report()).toEqual(history);
  expect(await report('2019-04-03')).toEqual(history.slice(0, 2));
  expect(await report('2019-04-09')).toEqual([history[2]]);
});

test("a day's explanation says that a member is suspended", async () => {
  const close = steps({ '2019-04-05': 1.2, '2019-04-08': 0.9 });
  const storm = stormMarket(
    { AAA: { shares: 1000 * M, member: 'industrials', close } },
    { from: '2019-04-01', through: '2019-04-09', rows: { actions: '2019-04-08,AAA,suspend,,,,' } },
  );
  storm.publish();
  const parts = await (
    await ledgerWith(storm)
  ).rows('explain', { id: 'storm-broad', on: '2019-04-09' });
  expect(parts.find(({ code }) => code === 'AAA').description).toContain('it is suspended');
});
