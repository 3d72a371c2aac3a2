import { truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { CsvCursor } from '../../../../apps/ledger/intake/grids/csv-cursor';
import { readTable } from '../../../../apps/ledger/intake/read-table';
import { DIVIDENDS, refusalOf, SECURITIES, sourcesOf, table, workbookOf, zipOf } from './reading';

const securities = (files, options?) => table(SECURITIES, files, options);
const LIST = 'code,name\nCAF,Café’s\n';

describe('text', () => {
  test.each([
    ['utf-8', true],
    ['utf-16le', true],
    ['utf-16le', false],
    ['utf-16be', true],
    ['utf-16be', false],
    ['windows-1252', false],
  ])('in %s (mark: %s) is read', async (encoding, addBOM) => {
    expect((await securities(iconv.encode(LIST, encoding, { addBOM }))).lines).toEqual([
      'CAF Café’s',
    ]);
  });

  test.each(['utf-8', 'utf-16le', 'windows-1252'])(
    'in %s is read across chunks',
    async (encoding) => {
      const text = `code,name\r\n${'AAA,Plain\r\n'.repeat(3000)}${'CAF,é’a’é’\r\n'.repeat(30_000)}`;
      const { lines, rows } = await securities(iconv.encode(text, encoding));
      expect([...new Set(lines)]).toEqual(['AAA Plain', 'CAF é’a’é’']);
      expect(rows.at(-1)!.row).toBe(33_001);
    },
  );

  test('in another script needs its encoding named', async () => {
    const file = iconv.encode('code,name\nGAZ,Газпром\n', 'windows-1251');
    expect(await refusalOf(securities(file))).toMatch(/file-encoding.*--encoding/);
    expect((await securities(file, { encoding: 'windows-1251' })).lines).toEqual(['GAZ Газпром']);
    expect(await refusalOf(securities(file, { encoding: 'runes' }))).toMatch(/no encoding called/);
  });

  test('with a stray byte is refused at that place', async () => {
    const file = Buffer.concat([Buffer.from(`${LIST}BAD,Ba`), Buffer.from([0xff, 0x0a])]);
    expect(await refusalOf(securities(file))).toMatch(/is not UTF-8 at "BAD,Ba/);
  });

  test('is split as csv-parse splits it, wherever the chunks end', () => {
    const cell = fc.string({ unit: fc.constantFrom('a', 'é', ',', '"', '\n', ' '), maxLength: 5 });
    const rows = fc.array(fc.array(cell, { minLength: 2, maxLength: 4 }));
    const lineEnd = fc.constantFrom('\n', '\r\n', '\r');
    const property = fc.property(
      rows,
      lineEnd,
      fc.integer({ min: 1, max: 9 }),
      (all, end, size) => {
        const written = (text) => (/[",\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
        const bytes = Buffer.from(all.map((cells) => cells.map(written).join()).join(end));
        const cursor = new CsvCursor('data.csv', 0x2c);
        const read: unknown[] = [];
        for (let at = 0; at < bytes.length + size; at += size) {
          if (at < bytes.length) cursor.append(bytes.subarray(at, at + size));
          else cursor.end();
          for (let row = cursor.next(); row; row = cursor.next()) read.push(row.cells);
        }
        const expected = parse(bytes, { relax_column_count: true }) as string[][];
        expect(read).toEqual(expected.map((cells) => cells.map((text) => text.trim())));
      },
    );
    fc.assert(property, { seed: 10, numRuns: 300 });
  });
});

describe('archives and folders', () => {
  test('are opened by content, in order of name, without their litter', async () => {
    const { understood, warnings } = await securities({
      'in/b.csv': gzipSync(LIST),
      'in/a/week.zip': zipOf({
        'x.csv': LIST,
        '__MACOSX/._x.csv': '\0',
        'y.zip': zipOf({ z: LIST }),
      }),
      'in/.DS_Store': '\0',
      'in/~$open.xlsx': '\0',
      'in/README.md': 'About these files',
    });
    expect(understood.map(({ file, taken }) => `${file} ${taken}`)).toEqual([
      'in/a/week.zip/x.csv 1',
      'in/a/week.zip/y.zip/z 1',
      'in/b.csv 1',
    ]);
    expect(warnings).toEqual(['Left out in/README.md, which is not a table.']);
  });

  const stored = zipOf({ 'x.csv': LIST }, 0);
  const altered = Buffer.from(stored.toString('latin1').replace('CAF', 'CAT'), 'latin1');
  const vast = Buffer.from(zipOf({ a: LIST, b: LIST }));
  for (const at of [vast.indexOf('PK\x01\x02'), vast.lastIndexOf('PK\x01\x02')]) {
    vast.writeUInt32LE(3e9, at + 24);
  }

  test.each([
    ['an altered zip', altered, /file-damaged.*checksum/],
    ['half a zip', stored.subarray(0, 60), /file-damaged/],
    ['half a gzip', gzipSync(LIST).subarray(0, 30), /file-damaged/],
    ['a zip that would expand to 6 GB', vast, /file-too-large.*4,096 MiB/],
    ['gzip four deep', gzipSync(gzipSync(gzipSync(gzipSync(LIST)))), /more than 3 deep/],
    ['one endless row', gzipSync(Buffer.alloc(3e6, 'a')), /row 1: the row is longer than 1 MiB/],
    ['endless blank rows', gzipSync(',,\n'.repeat(1e6)), /starts with 100,000 blank rows/],
    ['too many rows', gzipSync(`${LIST}${'\n'.repeat(2e6)}A,B\n`), /at most 2,000,000 rows/],
    ['an xls workbook', Buffer.from('d0cf11e0a1b11ae1', 'hex'), /file-form-unknown.*xls/],
    ['an error page', '<!DOCTYPE html><p>Not found', /file-form-unknown.*web page/],
    ['a zero byte', 'code,name\nBHP,BHP\0', /zero bytes/],
  ])('%s is refused', async (_, file, refusal) => {
    expect(await refusalOf(securities(file))).toMatch(refusal);
  });

  test('a file over the limit, or absent, is refused unread', async () => {
    const [source] = sourcesOf(LIST);
    truncateSync(source.path, 2 ** 32 + 1);
    expect(await refusalOf(readTable([source], SECURITIES, {}))).toMatch(/larger than 4,096 MiB/);
    const absent = readTable([{ name: 'x.csv', path: `${source.path}x` }], SECURITIES, {});
    expect(await refusalOf(absent)).toMatch(/Cannot read x.csv: there is no such file/);
  });
});

describe('a workbook', () => {
  const HEADER = ['Date', 'Code', 'Amount', 'Franking', 'Paid'];

  test('gives dates, percentages and figures as they are shown', async () => {
    const file = workbookOf({
      Notes: [['Read me']],
      _Old: [HEADER],
      Data: [
        ['Dividends'],
        [],
        HEADER,
        [
          ['date', 43713],
          360,
          ['money', '0.78000000000000003'],
          ['percent', 1],
          ['custom-date', 43733.5],
        ],
        ['6/9/2019', '1E1', '1,5', ['percent', '0.38469999999999999'], 20190926],
        [
          ['date', 43717],
          { xml: 't="inlineStr"><is><t>RIO</t></is>' },
          { xml: '><f>A1</f><v>1.234</v>' },
        ],
      ],
    });
    const { lines, rows, understood } = await table(DIVIDENDS, file);
    expect(lines).toEqual([
      '2019-09-05 360 0.78 100 2019-09-25',
      '2019-09-06 1E1 1.5 38.47 2019-09-26',
      '2019-09-09 RIO 1.234',
    ]);
    expect([rows[0].row, understood[0].form]).toEqual([
      4,
      'workbook, sheet "Data", decimal commas',
    ]);
  });

  test('may count its days from 1904', async () => {
    const file = workbookOf({ Data: [HEADER, [['date', 42251], 'BHP', 1]] }, true);
    expect((await table(DIVIDENDS, file)).lines).toEqual(['2019-09-05 BHP 1']);
  });

  test('has bad rows where a formula failed or was never calculated', async () => {
    const row = (xml) => ['2019-09-05', 'BHP', 1, { xml }];
    const file = workbookOf({ Data: [HEADER, row('t="e"><v>#REF!</v>'), row('><f>A1</f>')] });
    expect((await table(DIVIDENDS, file)).faults).toEqual([
      '2: franking "#REF!" is not a number',
      '3: franking "#FORMULA WITHOUT A SAVED RESULT" is not a number',
    ]);
  });

  test('with two fitting sheets needs one chosen', async () => {
    const sheet = (code) => [
      ['code', 'name'],
      [code, 'R&D'],
    ];
    const file = workbookOf({ June: sheet('AAA'), July: sheet('BBB') });
    expect(await refusalOf(securities(file))).toMatch(/sheet-ambiguous.*"June", "July".*--sheet/);
    expect((await securities(file, { sheet: 'july' })).lines).toEqual(['BBB R&D']);
    expect((await securities(file, { sheet: '1' })).lines).toEqual(['AAA R&D']);
    expect(await refusalOf(securities(file, { sheet: 'May' }))).toMatch(/sheet-unknown/);
  });
});
