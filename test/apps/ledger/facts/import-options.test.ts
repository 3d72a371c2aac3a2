import { prepareImport } from '../../../../apps/ledger/facts/imports/import-files';
import { filesOfFolder } from '../../../../apps/ledger/facts/imports/import-folder';
import type { IntakeOptions } from '../../../../apps/ledger/intake/source';
import { scratch } from '../../../support/scratch';
import { smallIndex } from '../../../support/small-index';
import { refusalOf, type TestLedger } from '../../../support/test-ledger';

const importing = async (
  ledger: TestLedger,
  files: Record<string, string>,
  options: IntakeOptions,
) => ledger.run('import', await prepareImport({ ...filesOfFolder(scratch(files)), options }));

const membersOn = async (ledger: TestLedger, on: string) =>
  (await ledger.rows('constituents', { id: 'two', on })).map(({ code }) => code).sort();

describe('leaving out bad rows', () => {
  const skipBadRows = true;

  test('records the others, and lists each with its cause', async () => {
    const ledger = await smallIndex({}, '2019-04-23T07:00:00.000Z');
    const { events, warnings } = await importing(
      ledger,
      {
        'iwf.csv': 'date,code,iwf\n2019-04-17,AAA,0.5\n2019-04-17,ZZZ,0.5\n2019-04-17,BBB,half',
        'prices.csv': 'date,code,close\n2019-04-20,AAA,1\n2019-04-23,AAA,12',
      },
      { skipBadRows },
    );
    expect(events).toBe(2);
    expect(warnings).toEqual([
      'Left out 3 bad rows:',
      expect.stringMatching(/iwf.csv, row 3: ZZZ is not a known code/),
      expect.stringMatching(/iwf.csv, row 4: iwf "half" is not a number/),
      expect.stringMatching(/prices.csv, row 2: 2019-04-20 is a Saturday/),
      expect.stringContaining('No close for 1 of the 2 members'),
      expect.stringContaining('The free float of AAA went from 1 to 0.5'),
    ]);
  });

  test.each([
    ['each other', 'date,code,close\n2019-04-23,AAA,1\n2019-04-23,AAA,2'],
    ['the record', 'date,code,close\n2019-04-18,AAA,1\n2019-04-23,AAA,2'],
  ])('never chooses between rows that contradict %s', async (_, text) => {
    const ledger = await smallIndex();
    const refusal = await refusalOf(importing(ledger, { 'prices.csv': text }, { skipBadRows }));
    expect(refusal.details.remedy).toContain('never left out');
  });
});

describe('a full list of members', () => {
  const options = { replace: true, set: { index: 'two', date: '2019-04-18' } };
  const list = { 'constituents.csv': 'code\nAAA\nCCC' };

  test('adds and removes the difference, once', async () => {
    const ledger = await smallIndex();
    await ledger.import({ prices: 'date,code,close\n2019-04-17,CCC,5' });
    expect((await importing(ledger, list, options)).events).toBe(2);
    expect(await membersOn(ledger, '2019-04-17')).toEqual(['AAA', 'BBB']);
    expect(await membersOn(ledger, '2019-04-18')).toEqual(['AAA', 'CCC']);
    expect((await importing(ledger, list, options)).events).toBe(0);
  });

  test('cannot have rows left out, which would remove their members', async () => {
    const refusal = await refusalOf(
      importing(await smallIndex(), list, { ...options, skipBadRows: true }),
    );
    expect(refusal.code).toBe('option-invalid');
  });
});

test("announcements' words add and remove members", async () => {
  const ledger = await smallIndex();
  await ledger.import({
    prices: 'date,code,close\n2019-04-16,CCC,5',
    constituents: `date,index,code,action
      2019-04-17,two,CCC,Addition\n2019-04-17,two,AAA,Removal\n2019-04-18,two,CCC,Deletion`,
  });
  expect(await membersOn(ledger, '2019-04-17')).toEqual(['BBB', 'CCC']);
  expect(await membersOn(ledger, '2019-04-18')).toEqual(['BBB']);
});

test.each([
  ['ratio', 'Split,2:1', '200'],
  ['ratio', 'Stock Split,3-for-2', '150'],
  ['ratio', 'Split,2:01:00', '200'],
  ['new', 'split,2:1', '200'],
  ['ratio', 'Consolidation,10:1', '10'],
  ['ratio', 'Consolidation,1:10', '10'],
  ['new,old', 'Consolidation,1,10', '10'],
  ['ratio', 'Bonus Issue,1 for 10', '110'],
])('under %s, %s makes 100 shares %s', async (headings, cells, shares) => {
  const ledger = await smallIndex();
  await ledger.import({ actions: `date,code,action,${headings}\n2019-04-17,AAA,${cells}` });
  const members = await ledger.rows('constituents', { id: 'two', on: '2019-04-17' });
  expect(members.find(({ code }) => code === 'AAA').shares).toBe(shares);
});

test('a run of renames follows its own codes, and is recorded once', async () => {
  const ledger = await smallIndex();
  const actions = `date,code,action,other
    2019-04-26,YYY,rename,AAA\n2019-04-23,AAA,rename,XXX\n2019-04-24,XXX,rename,YYY`;
  expect((await ledger.import({ actions })).events).toBe(3);
  expect((await ledger.import({ actions })).events).toBe(0);
  const { securities } = (await ledger.ledger.view()).book;
  expect(securities.holdersOf('AAA').map(({ security }) => security)).toEqual([1, 1]);
});

test('holidays of a calendar that no index uses are named, once', async () => {
  const ledger = await smallIndex();
  const { warnings } = await ledger.import({
    holidays: 'date,calendar,name\n2019-05-01,xasx,One\n2019-05-02,xasx,Two\n2019-05-03,asx,Three',
  });
  expect(warnings).toEqual([expect.stringMatching(/No index uses the calendar xasx.*In use: asx/)]);
});

test.each(['15/04/2019', '15 April 2019', '15-Apr-19', 20190415])(
  'a definition may spell its date %s',
  async (date) => {
    const ledger = await smallIndex({ base: { date, value: '1000' } });
    expect((await ledger.column('date'))[0]).toBe('2019-04-15');
  },
);
