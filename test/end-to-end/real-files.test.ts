import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { unzipSync } from 'fflate';
import { toRows } from '../../domain/market/closes';
import { cli } from '../support/cli';
import { loggedEvents } from '../support/logged-events';
import { scratch } from '../support/scratch';
import { describeWithSharedData, sharedPath } from '../support/shared-data';

const real = (...parts: string[]) => sharedPath('real', ...parts);
const cellsOf = (content: Uint8Array): string[][] =>
  parse(content, { bom: true, relax_column_count: true, skip_empty_lines: true });
const cellsIn = (...parts: string[]) => cellsOf(readFileSync(real(...parts)));
const iso = (date: string) =>
  date.includes('/')
    ? date
        .split('/')
        .map((part) => part.padStart(2, '0'))
        .reverse()
        .join('-')
    : date.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3');

function ledgerWith(files: Record<string, string> = {}) {
  const ledger = cli();
  ledger.ok('init');
  if (Object.keys(files).length > 0) ledger.ok('import', scratch(files));
  const events = async (type: string) =>
    (await loggedEvents(ledger.data)).filter((event) => event.type === type);
  return { ...ledger, events };
}

describeWithSharedData('prices as their publishers saved them', () => {
  const week = () =>
    Object.values(unzipSync(readFileSync(real('as-saved/week20180622.zip')))).flatMap(cellsOf);
  const below = (name: string) => cellsIn('as-saved', name).slice(1);

  test.each([
    ['week20180622.zip', () => week().map((row) => [row[1], row[0], row[5]])],
    ['metastock-aapl.txt', (name) => below(name).map((row) => [row[2], 'AAPL', row[7]])],
    ['yahoo-AXJO-null-rows.csv', (name) => below(name).map((row) => [row[0], 'AXJO', row[4]])],
    ['asx200-levels-dmy.csv', (name) => below(name).map((row) => [row[0], 'ASX200', row[1]])],
  ])('%s imports with no options', async (name, expected) => {
    const ledger = ledgerWith();
    ledger.ok('import', 'prices', real('as-saved', name));
    const recorded = (await ledger.events('closes-reported')).flatMap(({ date, data }) =>
      toRows(data).map(({ code, close }) => `${date} ${code} ${close}`),
    );
    const given = expected(name).filter(([, , close]) => close !== 'null');
    expect(recorded.sort()).toEqual(
      given.map(([date, code, close]) => `${iso(date)} ${code} ${Number(close)}`).sort(),
    );
  });

  test('stamps shifted to UTC are refused, with the likely reason', () => {
    const ledger = ledgerWith();
    const head = ledger.ok('head');
    const file = real('as-saved/yfinance-AXJO-utc-shifted.csv');
    const { status, stderr } = ledger.run('import', 'prices', file);
    expect([status, ledger.ok('head')]).toEqual([1, head]);
    expect(stderr).toMatch(/row 2: 2005-02-13 is a Sunday: the market is closed/);
    expect(stderr).toMatch(/UTC are midnight in Sydney/);
  });
});

describeWithSharedData('lists as their publishers saved them', () => {
  const INDEX = 'id: list\nrulebook: custom\nbase: { date: 2019-06-28, value: 1000 }';

  async function imported(file: string) {
    const ledger = ledgerWith({ 'indices.yaml': INDEX });
    ledger.ok('import', 'securities', real(file));
    ledger.ok('import', 'constituents', real(file), '--index', 'list', '--date', '2019-06-28');
    const listed = (await ledger.events('security-listed')).map(
      ({ data }) => `${data.code} ${data.name}`,
    );
    expect(await ledger.events('membership-changed')).toHaveLength(listed.length);
    return listed.sort();
  }

  test.each([
    ['asx-lists/20180801-asx200.csv', 1, 0, 1],
    ['asx-lists/20190201-asx300.csv', 1, 0, 1],
    ['asx-lists/20190401-asx200.csv', 1, 0, 1],
    ['asx-lists/20190701-asx200.csv', 2, 0, 1],
    ['asx-lists/20191001-all-companies.csv', 2, 0, 1],
    ['as-saved/ASXListedCompanies-2019-02-22.csv', 2, 1, 0],
  ])('%s gives securities and members', async (file, rowsAbove, code, name) => {
    const rows = cellsIn(file).slice(rowsAbove);
    const expected = rows.map((row) => `${row[code].replace('ASX:', '')} ${row[name].trim()}`);
    expect(await imported(file)).toEqual(expected.sort());
  });

  test('so does a workbook', async () => {
    const listed = await imported('as-saved/2021-08-05-asx300.xlsx');
    expect(listed).toHaveLength(272);
    expect(listed).toEqual(expect.arrayContaining(['AGL AGL Energy Ltd', 'Z1P ZIP Co Ltd']));
  });

  test('dividends take their codes from the names of their files', async () => {
    const codes = readdirSync(real('asx-dividends')).map((name) => name.replace('.csv', ''));
    const ledger = ledgerWith({
      'securities.csv': `code,name\n${codes.map((code) => `${code},${code}\n`).join('')}`,
    });
    ledger.ok('import', 'dividends', real('asx-dividends'));
    const recorded = (await ledger.events('dividend-reported')).map(({ date, data }) =>
      [data.code, date, data.amount, data.franking, data.paid].join(),
    );
    const expected = codes.flatMap((code) =>
      cellsIn('asx-dividends', `${code}.csv`)
        .slice(1)
        .map((row) => [code, iso(row[0]), Number(row[1]), parseFloat(row[2]), iso(row[5])].join()),
    );
    expect(recorded.sort()).toEqual(expected.sort());
  });
});

describeWithSharedData('the Dow in August 2012', () => {
  test("is followed across KO's split", () => {
    const codes = readdirSync(real('dow-2012'))
      .map((name) => name.replace('.csv', ''))
      .filter((code) => code !== 'DJI');
    const published = new Map(
      cellsIn('dow-2012/DJI.csv')
        .slice(1)
        .map((row) => [row[0], row[4]]),
    );
    // The source's level for 1 August is about 5 points above what its own closes give.
    const ledger = ledgerWith({
      'indices.yaml': `{ id: dow, rulebook: custom, weighting: price, calendar: nyse, base: { date: 2012-08-02, value: ${published.get('2012-08-02')} } }`,
      'securities.csv': `code,name\n${codes.map((code) => `${code},${code}\n`).join('')}`,
      'actions.csv': 'date,code,action,new,old\n2012-08-13,KO,split,2,1\n',
    });
    const members = join(scratch({ 'members.txt': `Ticker\n${codes.join('\n')}` }), 'members.txt');
    ledger.ok('import', 'constituents', members, '--index', 'dow', '--date', '2012-08-02');
    ledger.ok('import', 'prices', real('dow-2012'));
    const gaps = ledger
      .rows('levels', 'dow')
      .filter(({ date }) => published.has(date))
      .map(({ date, level }) => [date, Number(level) - Number(published.get(date))] as const);
    expect(gaps).toHaveLength(21);
    // A cent in one close is 0.08 points. Missing the split would cost 300.
    expect(gaps.filter(([, gap]) => Math.abs(gap) > 0.2)).toEqual([]);
  });
});
