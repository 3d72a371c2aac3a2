import { parse } from 'csv-parse/sync';
import { toCsv } from '../../../../apps/ledger/core/output/csv';
import { SECURITIES, table } from '../intake/reading';

test('figures stay figures, and absent cells are empty', () => {
  const rows = [
    { a: '-12.50', b: -3, c: null },
    { a: '+0.4%', b: true },
  ];
  expect(toCsv(['a', 'b', 'c'], rows)).toBe('a,b,c\n-12.50,-3,\n+0.4%,true,\n');
});

test.each(['=1+1', '+SUM(A1)', '-2+3', '@A1', '\t=1', ' =1', '\r=1', '＝1'])(
  '%j does not become a formula',
  (text) => expect(parse(toCsv(['a'], [{ a: text }]))).toEqual([['a'], [`'${text}`]]),
);

test('delimiters of any region stay within their cell', () => {
  const rows = ['a,b', 'a;=1', 'say "so"', 'two\nlines', ''].map((a) => ({ a }));
  expect(toCsv(['a'], rows)).toBe('a\n"a,b"\n"a;=1"\n"say ""so"""\n"two\nlines"\n""\n');
});

test('a byte-order mark is written only when asked for and needed', () => {
  expect(toCsv(['a'], [{ a: 'é' }])).toBe('a\né\n');
  expect(toCsv(['a'], [{ a: 'e' }], { bom: true })).toBe('a\ne\n');
  expect(toCsv(['a'], [{ a: 'é' }], { bom: true })).toBe('\ufeffa\né\n');
});

test('what is written is imported unchanged', async () => {
  const rows = ['=Café', "'=quoted", '@Home, "Ltd"', "'Tis"].map((name) => ({ code: 'A', name }));
  const reading = await table(SECURITIES, toCsv(['code', 'name'], rows, { bom: true }));
  expect(reading.rows.map(({ cells }) => cells)).toEqual(rows);
});
