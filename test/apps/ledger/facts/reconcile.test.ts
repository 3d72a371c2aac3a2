import { join } from 'node:path';
import { handle } from '../../../../apps/ledger/facts/reconciliation/reconcile-files';
import { scratch } from '../../../support/scratch';
import { testServer } from '../../../support/server';
import { smallIndex } from '../../../support/small-index';
import { refusalOf, STAFF, type TestLedger } from '../../../support/test-ledger';

let ledger: TestLedger;
beforeAll(async () => void (ledger = await smallIndex()));

const file = (name: string, text: string) => ({
  name,
  path: join(scratch({ [name]: text }), name),
});
const levelsOf = (...levels: string[]) =>
  ['date,level', ...levels.map((level, at) => `2019-04-${15 + at},${level}`)].join('\n');

const reconcile = (levels: string, holdings?: string, options = {}, own = ledger) =>
  handle(own.ledger, {
    actor: STAFF,
    index: 'two',
    levels: file('levels.csv', levels),
    holdings: holdings === undefined ? undefined : file('holdings.csv', holdings),
    options,
  });
const partsOf = ({ rows }: { rows: readonly any[] }) =>
  rows.map(({ code, cause, points }) => [code, cause, points]);

test('it names the days that differ, and when each difference began', async () => {
  const theirs = levelsOf('1000.10', '1050.00', '1101.00', '1126.02', '1.00');
  const { rows, notes } = await reconcile(theirs);
  expect(rows).toEqual([
    {
      date: '2019-04-15',
      ours: '1000.00',
      theirs: '1000.10',
      difference: '-0.10',
      since: '2019-04-15',
    },
    {
      date: '2019-04-17',
      ours: '1100.00',
      theirs: '1101.00',
      difference: '-1.00',
      since: '2019-04-17',
    },
    {
      date: '2019-04-18',
      ours: '1125.00',
      theirs: '1126.02',
      difference: '-1.02',
      since: '2019-04-17',
    },
  ]);
  expect(notes).toContain('A difference began on 2019-04-17, and has not ended.');
  expect(notes).toContain('Left out 1 day before or after our levels.');
  expect((await reconcile(theirs, undefined, { tolerance: '1' })).rows).toMatchObject([
    { date: '2019-04-18' },
  ]);
});

test("it compares to the file's decimals, zeros included", async () => {
  const own = await smallIndex({ base: { date: '2019-04-15', value: '1000.3' } });
  expect((await reconcile(levelsOf('1000'), undefined, {}, own)).rows).toEqual([]);
  expect(
    (await reconcile('Date;Close\n15/04/2019;1.000,00', undefined, {}, own)).rows,
  ).toMatchObject([{ difference: '0.30' }]);
});

test('it attributes a difference by close, shares, float and membership', async () => {
  // Ours is 100 × 12 + 50 × 21. Theirs is 110 × 0.9 × 12.5 + 10 × 7, which is 1307.5 over the same divisor of 2.
  const answer = await reconcile(
    'date,level\n2019-04-18,653.75',
    'date,code,close,shares,iwf\n2019-04-18,AAA,12.5,110,0.9\n2019-04-18,CCC,7,10,1',
  );
  expect(answer.rows[0]!.difference).toBe('471.25');
  expect(partsOf(answer)).toEqual([
    ['BBB', 'membership', '525'],
    ['AAA', 'float', '68.75'],
    ['AAA', 'shares', '-62.5'],
    ['CCC', 'membership', '-35'],
    ['AAA', 'close', '-25'],
  ]);
});

test("it finds the day of undated holdings, in a fund's units, and leaves the rest to the divisor", async () => {
  const theirs = levelsOf('1000.00', '1050.00', '1090.00', '1115.00');
  const answer = await reconcile(theirs, 'Ticker,Price,Quantity\nAAA,12,10000\nBBB,21,5000');
  expect(partsOf(answer)).toEqual([
    [undefined, undefined, undefined],
    [undefined, 'divisor', '10'],
  ]);
  expect(answer.notes!.join()).toMatch(/taken to be of 2019-04-18.*other units/);
});

test.each([
  ['date,level\n2018-01-02,5', undefined, 'no level on any day'],
  ['date,level\n2019-04-15,5\n2019-04-15,6', undefined, 'cannot be read'],
  ['date,level,variant\n2019-04-15,5,super', undefined, 'no row for two (price)'],
  [levelsOf('1000'), 'code,close\nAAA,10\nAAA,11', 'AAA twice'],
  [levelsOf('1000'), 'code,close\nZZZ,10', 'ZZZ'],
  [levelsOf('1000'), 'date,code,close\n2019-04-16,AAA,10', 'no day'],
])('it refuses %j with %j', async (levels, holdings, cause) => {
  expect((await refusalOf(reconcile(levels, holdings))).message).toContain(cause);
});

test('an auditor can reconcile over HTTP, and a subscriber cannot', async () => {
  const { as } = await testServer(await smallIndex());
  const form = new FormData();
  form.append('holdings', new Blob(['code,close\nAAA,11\nBBB,20.2']), 'holdings.csv');
  form.append('levels', new Blob([levelsOf('1000.00', '1055.00')]), 'levels.csv');
  const path = '/v1/indices/two/reconciliation';
  expect(await as.auditor.post(path, form)).toMatchObject({
    status: 200,
    body: { rows: [{ date: '2019-04-16', code: 'BBB', points: '-5' }], details: { differing: 1 } },
  });
  const raw = await as.auditor.post(`${path}?tolerance=5`, levelsOf('1000.00', '1055.00'), {
    'content-type': 'text/csv',
  });
  expect(raw.body.rows).toEqual([]);
  expect((await as.auditor.post(path, new FormData())).status).toBe(400);
  expect((await as.subscriber.post(path, form)).status).toBe(403);
});
