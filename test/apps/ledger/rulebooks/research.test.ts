import { ledgerWith } from '../../../support/ledger-with';
import { refusalOf } from '../../../support/test-ledger';
import { desk } from '../../../domain/rulebooks/research/desk';

const FAMILY = { family: 'research' };

/** Lead makes 20% by 30 June and 25% after it. Senior's call is a day too late for BBB's rise. */
const year = () =>
  ledgerWith(
    desk(
      { AAA: { '2019-06-12': 12, '2019-07-02': 15 }, BBB: { '2019-06-05': 11 } },
      {
        recommendations: '2019-06-03,AAA,Lead,Buy\n2019-06-05,BBB,Senior,Buy',
        benchmarks: `2019-06-03,all-ordinaries,50000
        2019-06-28,all-ordinaries,52000
        2019-07-05,all-ordinaries,50700
        2019-06-03,small-ordinaries,8000
        2019-06-28,small-ordinaries,7600`,
      },
    ),
  );

describe('the financial-year report', () => {
  it("gives each portfolio's return beside both benchmarks, over the same days", async () => {
    const { rows, notes } = await (await year()).answer('research-report', FAMILY);
    const cells = rows.map((row: any) =>
      [
        'year',
        'name',
        'from',
        'to',
        'return',
        'all-ordinaries',
        'over-all-ordinaries',
        'over-small-ordinaries',
      ]
        .map((column) => row[column] ?? '-')
        .join(' '),
    );
    expect(cells).toEqual([
      '2019 Research Index 2019-06-03 2019-06-28 10.0000 4.0000 6.0000 15.0000',
      '2019 Lead 2019-06-03 2019-06-28 20.0000 4.0000 16.0000 25.0000',
      '2019 Senior 2019-06-05 2019-06-28 0.0000 - - -',
      '2020 Research Index 2019-06-28 2019-07-05 12.5000 -2.5000 15.0000 -',
      '2020 Lead 2019-06-28 2019-07-05 25.0000 -2.5000 27.5000 -',
      '2020 Senior 2019-06-28 2019-07-05 0.0000 -2.5000 2.5000 -',
    ]);
    expect(notes).toContain('No level of small-ordinaries is recorded for 2019-07-05.');
  });

  it('can be followed day by day', async () => {
    const rows = await (await year()).rows('research-chart', { id: 'research-lead', year: '2020' });
    expect(rows[0]).toMatchObject({ date: '2019-06-28', return: '0.0000' });
    expect(rows.at(-1)).toMatchObject({ return: '25.0000', 'all-ordinaries': '-2.5000' });
  });

  it('is only for a research family', async () => {
    const research = await year();
    await research.define({
      id: 'own',
      rulebook: 'custom',
      base: { date: '2019-06-03', value: '1' },
    });
    expect((await refusalOf(research.rows('research-report', { family: 'own' }))).code).toBe(
      'not-research',
    );
  });
});

describe('a corrected report date', () => {
  const redate = {
    command: 'redate-recommendation',
    code: 'BBB',
    from: '2019-06-05',
    to: '2019-06-04',
    note: 'The intranet shows the 4th',
  };

  it('shows whose result changed and by how much, and leaves the old one readable', async () => {
    const research = await year();
    await research.publish();
    const knownAt = await research.head();
    await research.record(redate);
    // The composite makes 10,000 on 200,000, and then 20,000 on 210,000.
    expect(await research.rows('research-impact', FAMILY)).toEqual([
      {
        year: 2019,
        index: 'research',
        name: 'Research Index',
        before: '10.0000',
        after: '15.0000',
        change: '5.0000',
      },
      {
        year: 2019,
        index: 'research-senior',
        name: 'Senior',
        before: '0.0000',
        after: '10.0000',
        change: '10.0000',
      },
    ]);
    const then = await research.rows('research-report', { ...FAMILY, year: '2019', knownAt });
    expect(then.map((row) => row.return)).toEqual(['10.0000', '20.0000', '0.0000']);

    await research.recalculate();
    await research.publish();
    for (const id of ['research', 'research-senior']) {
      const levels = await research.rows('levels', { id });
      expect(levels.filter(({ level, published }) => level !== published)).toEqual([]);
    }
  });

  it.each([
    [{ from: '2019-06-06' }, 'unknown-recommendation'],
    [{ to: '2019-06-05' }, 'contradicts-record'],
    [{ to: '2018-06-05' }, 'bad-row'],
  ])('with %j is refused as %s', async (change, code) => {
    expect((await refusalOf((await year()).record({ ...redate, ...change }))).code).toBe(code);
  });
});

it('ties each transaction to the event that caused it', async () => {
  const research = await year();
  const rows = await research.rows('research-transactions', { ...FAMILY, analyst: 'lead' });
  expect(rows.map(({ reason }) => reason)).toEqual([
    'Lead rated AAA Buy',
    'The financial year ended',
  ]);
  expect((await research.ledger.view()).book.event(rows[0].event).type).toBe(
    'recommendation-reported',
  );
  const unknown = research.rows('research-transactions', { ...FAMILY, analyst: 'nobody' });
  expect((await refusalOf(unknown)).code).toBe('unknown-analyst');
});

describe("a day's explanation", () => {
  it.each([
    ['2019-06-12', 'AAA', 'reweighted', /AAA .*dividend/],
    ['2019-06-14', 'BBB', 'left', /BBB .*delisted/],
    ['2019-06-28', 'AAA', 'reweighted', /at the financial year's reset$/],
  ])('gives on %s the cause of the change in %s', async (on, code, item, cause) => {
    const research = await ledgerWith(
      desk(
        { BBB: { '2019-06-17': 0 } },
        {
          recommendations: '2019-06-03,AAA,Lead,Buy\n2019-06-03,BBB,Lead,Sell',
          dividends: '2019-06-05,AAA,0.4,2019-06-12',
          actions: '2019-06-14,BBB,delist,,,,',
        },
      ),
    );
    const rows = await research.rows('explain', { id: 'research', on });
    expect(rows.at(-1)).toMatchObject({ code, item, description: expect.stringMatching(cause) });
  });
});
