import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { stillMarket, SUBSCRIBER, upTo } from '../../../domain/rulebooks/sp-asx/market';
import { cli } from '../../../support/cli';
import { ledgerWith } from '../../../support/ledger-with';
import { scratch } from '../../../support/scratch';
import { smallIndex } from '../../../support/small-index';
import { SMALL_MARKET } from '../../../support/small-market';
import { refusalOf, type TestLedger } from '../../../support/test-ledger';

const FILES = ['levels', 'closing', 'next-open', 'actions', 'pro-forma'];

const textOf = async (ledger: TestLedger, family: string, file: string): Promise<string> =>
  (await ledger.answer('daily-file', { family, file }, SUBSCRIBER)).content;
const allOf = async (ledger: TestLedger, family: string) => {
  const texts = [];
  for (const file of FILES) texts.push(await textOf(ledger, family, file));
  return texts;
};

describe('for a custom index', () => {
  test('the files give the close, the next open and what is coming', async () => {
    const ledger = await smallIndex();
    await ledger.import({
      actions: 'date,code,action,new,old\n2019-04-17,AAA,split,2,1\n2019-04-17,CCC,split,3,1',
      dividends: 'date,code,amount,franking\n2019-04-16,BBB,1,0\n2019-04-19,BBB,0.5,100',
    });
    await ledger.publish('2019-04-16');
    const [levels, closing, nextOpen, actions, proForma] = (await allOf(ledger, 'two')).map(
      (text) => text.trim().split('\n').slice(1),
    );
    expect(levels).toEqual(['2019-04-16,two,two,price,1050.00,published,2,2,2100.00,25.000000']);
    expect(closing![0]).toMatch(/^2019-04-16,two,AAA,Alpha,,11,100,1,100,0\.5238/);
    expect(nextOpen![0]).toMatch(/^2019-04-16,2019-04-17,two,AAA,Alpha,,5\.5,200,1,200,0\.5238/);
    // Good Friday's dividend counts on the Tuesday. CCC is no member.
    expect(actions).toEqual([
      '2019-04-16,2019-04-17,AAA,Alpha,split,,2,1,,,,',
      '2019-04-16,2019-04-23,BBB,Beta,dividend,,,,0.5,100,,',
    ]);
    expect(proForma).toEqual([]);
  });

  test('an imported change of members shows only once it is announced', async () => {
    const ledger = await smallIndex();
    await ledger.publish('2019-04-16');
    const before = await allOf(ledger, 'two');
    await ledger.import({ constituents: 'date,index,code,change\n2019-04-17,two,BBB,remove' });
    expect(await allOf(ledger, 'two')).toEqual(before);
    await ledger.record({ command: 'announce-changes', family: 'two', shortNotice: 'A test' });
    expect(await textOf(ledger, 'two', 'next-open')).not.toContain('BBB');
  });

  test('a correction shows only once it is restated', async () => {
    const ledger = await smallIndex();
    await ledger.publish();
    const before = await allOf(ledger, 'two');
    await ledger.import(
      { prices: 'date,code,close\n2019-04-18,AAA,13' },
      { reason: 'price', note: 'A slip' },
    );
    expect(await allOf(ledger, 'two')).toEqual(before);
    await ledger.recalculate();
    expect(await textOf(ledger, 'two', 'levels')).toContain('1175.00,restated,2,2,2350.00');
  });

  test('an unpublished day has no files', async () => {
    const ledger = await smallIndex();
    expect((await refusalOf(textOf(ledger, 'two', 'closing'))).code).toBe('unknown-family');
    await ledger.publish('2019-04-16');
    const later = ledger.answer('daily-file', { family: 'two', file: 'closing', on: '2019-04-17' });
    expect((await refusalOf(later)).details.remedy).toContain('2019-04-16');
  });
});

test('no file tells of a decision before its announcement is released', async () => {
  const market = await stillMarket({
    count: 25,
    through: '2019-09-24',
    members: { 20: upTo(20), 100: upTo(21) },
    stocks: { 25: { shares: 2e9 } },
  });
  market.setClock('2020-06-01T08:00:00Z');
  await market.publish('2019-09-20');
  const before = await allOf(await ledgerWith(market), 'asx');
  await market.decide(
    '2019-09-20',
    { action: 'approve-review', period: '2019-09' },
    { action: 'set-iwf', code: 'S002', effective: '2019-09-23', iwf: '0.5' },
  );
  expect(await allOf(await ledgerWith(market), 'asx')).toEqual(before);
  await market.record({
    command: 'announce-decision',
    decision: 'decision-1',
    at: '2020-06-01T23:00:00.000Z',
    shortNotice: 'A test',
  });
  expect(await allOf(await ledgerWith(market), 'asx')).toEqual(before);

  market.setClock('2020-06-02T00:00:00Z');
  const twenty = async (file: string, on?: string) =>
    (await market.file(file, on))
      .filter(({ index }) => index === 'asx-20')
      .map(({ code, iwf, weight }) => [code, iwf, weight]);
  const nextOpen = await twenty('next-open');
  expect(await twenty('pro-forma')).toEqual(nextOpen);
  await market.publish();
  expect(await twenty('closing', '2019-09-23')).toEqual(nextOpen);
  expect(nextOpen.at(-1)![0]).toBe('S025');
  expect(await twenty('pro-forma')).toEqual([]);
});

test('the command line writes a folder of them, and refuses a folder that it cannot write', () => {
  const { ok, run } = cli();
  const folder = scratch({ taken: '' });
  ok('init');
  ok('import', scratch(SMALL_MARKET));
  ok('publish');
  ok('daily-files', 'pair', join(folder, 'out'));
  expect(readdirSync(join(folder, 'out')).sort()).toEqual(
    FILES.map((file) => `pair-2019-07-02-${file}.csv`).sort(),
  );
  const levels = readFileSync(join(folder, 'out/pair-2019-07-02-levels.csv'));
  expect(parse(levels, { columns: true })).toMatchObject([{ level: '1100.00', divisor: '3' }]);
  expect(run('daily-files', 'pair', join(folder, 'taken'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('[unwritable-folder]'),
  });
});
