import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { FACT_KINDS } from '../../domain/catalogue/fact-kinds';
import { PRICE_COLUMNS } from '../../apps/ledger/intake/read-prices';
import { type SheetCell, workbookOf, zipOf } from '../apps/ledger/intake/reading';
import { cli } from '../support/cli';
import { loggedEvents } from '../support/logged-events';
import { scratch } from '../support/scratch';

const INDICES = `
- { id: mine, name: Café, rulebook: custom, base: { date: 2019-07-01, value: 1000.10 } }
- { id: research, rulebook: research, base: { date: 2019-07-01, value: 1000 } }
`;

/** Each kind has a day above 12, and a figure that shows its decimal mark. */
const SAMPLES = {
  holidays: 'date|calendar|name\n2019-07-16|asx|Outage; all day',
  securities:
    'code|name|type|listed\nBHP|BHP Group|ordinary|1985-08-13\n360|Café, "Société"|stapled|2019-05-10\n1E1|O’Brien||\n14D|Total Heat||',
  actions:
    'date|code|action|new|old|amount|other\n2019-07-02|360|split|2|1||\n2019-07-15|BHP|spin-off|1|5|2.5|14D',
  shares: 'date|code|shares\n2019-07-01|BHP|2945851394\n2019-07-01|360|500000\n2019-07-15|1E1|1200',
  iwf: 'date|code|iwf\n2019-07-01|360|0.85\n2019-07-15|BHP|1',
  classifications:
    'date|code|scheme|value\n2019-07-01|BHP|gics|15104020\n2019-07-15|360|storm|technology',
  lines: 'date|code|main\n2019-07-15|14D|1E1',
  holders: 'date|code|holder|type|percent\n2019-07-15|360|Founders|founder|12.5',
  dividends:
    'date|code|amount|franking|paid\n2019-07-02|BHP|1.125|100|2019-07-25\n2019-07-15|360|0.01|38.47|',
  'company-events': 'date|code|event|percent|other\n2019-07-15|1E1|takeover|51.5|BHP',
  constituents:
    'date|index|code|change\n2019-07-01|mine|BHP|add\n2019-07-01|mine|360|add\n2019-07-17|mine|360|remove',
  analysts: 'date|analyst|status\n2019-07-01|A1|senior\n2019-07-15|A2|junior',
  recommendations:
    'date|code|analysts|recommendation\n2019-07-01|BHP|A1|Strong Buy\n2019-07-15|BHP|A1;A2|Hold',
  prices:
    'date|code|close|volume\n2019-07-01|BHP|1241.68|7200300\n2019-07-01|360|3.125|1500\n2019-07-02|360|1.6|\n2019-07-15|BHP|1240.9|0',
};

type Rewrites = Record<string, (cell: string) => SheetCell>;
interface Form {
  /** By the type of the column, or for its `heading`. */
  cells?: Rewrites;
  rows?: (rows: SheetCell[][]) => SheetCell[][];
  save?: (kind: string, rows: SheetCell[][]) => [string, string | Uint8Array];
  encoding?: string;
}

const text = (rows: SheetCell[][], delimiter = ',', end = '\n') =>
  rows
    .map((row) => row.map(String))
    .map((row) =>
      row.map((cell) => (/[",;]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)),
    )
    .map((row) => row.join(delimiter) + end)
    .join('');
const encoded = (content: string, encoding = 'utf-8') =>
  iconv.encode(content, encoding, { addBOM: true });
const dated = (pattern: string) => (date: string) => date.replace(/(\d+)-0?(\d+)-0?(\d+)/, pattern);
const inWords = (date: string) => new Date(date).toUTCString().slice(0, 16);
const grouped = (figure: string) => Number(figure).toLocaleString('en-US');
const european = (figure: string) =>
  grouped(figure).replace(/[.,]/g, (m) => (m === '.' ? ',' : '.'));
const hundredths = (figure: string) => `${Math.round(Number(figure) * 100)}%`;
const USUAL = { date: 'Trade Date', code: 'ASX code', close: 'Closing Price', name: 'Name' };

const FORMS: Record<string, Form> = {
  'Excel in Australia': {
    cells: {
      date: dated('$3/$2/$1'),
      decimal: grouped,
      fraction: hundredths,
      percent: (n) => `${n}%`,
    },
    save: (kind, rows) => [`${kind}.CSV`, encoded(text(rows, ',', '\r\n'), 'windows-1252')],
    encoding: 'windows-1252',
  },
  'Excel in Europe': {
    cells: { date: dated('$3.$2.$1'), decimal: european, fraction: european, percent: european },
    save: (kind, rows) => [`${kind}.csv`, encoded(text(rows, ';', '\r\n'))],
  },
  'Unicode text from America': {
    cells: {
      date: dated('$2/$3/$1'),
      decimal: (n) => `$${grouped(n)}`,
      code: (code) => `${code} AU`,
    },
    save: (kind, rows) => [`${kind}.txt`, encoded(text(rows, '\t', '\r'), 'utf-16le')],
    encoding: 'utf-16le',
  },
  'a report with titles, a side table and a footer': {
    cells: { heading: (name) => USUAL[name] ?? name, date: inWords, code: (code) => `ASX:${code}` },
    rows: ([header, first, ...others]) => [
      ['Report, as at 17 July 2019'],
      [],
      ['Sector name', ...header.toReversed(), '', 'Summary'],
      ['x', ...first.toReversed(), '', 5],
      [],
      ...others.map((row) => ['x', ...row.toReversed()]),
      ['Source: the exchange'],
    ],
  },
  "a program's gzipped export": {
    cells: {
      heading: (name) => `<${name.toUpperCase()}>`,
      date: (date) => new Date(`${date}T00:00+10:00`).toISOString(),
      decimal: (n) => Number(n).toExponential(),
      code: (code) => `${code.toLowerCase()}.ax`,
    },
    rows: (rows) => rows.map((row) => row.map((cell) => cell || 'null')),
    save: (kind, rows) => [`${kind}.csv.gz`, gzipSync(text(rows))],
  },
  'a zip of one file a row, in a folder': {
    cells: { date: (date) => date.replaceAll('-', ''), word: (word) => word.toUpperCase() },
    save: (kind, [header, ...rows]) => [
      `${kind}/all.zip`,
      zipOf(Object.fromEntries(rows.map((row, nth) => [`part-${nth}.csv`, text([header, row])]))),
    ],
  },
  'a workbook': {
    cells: {
      date: (date) => ['date', Date.parse(date) / 86_400_000 + 25_569],
      decimal: (n) => ['money', Number(n).toPrecision(17)],
      fraction: (n) => ['percent', n],
      percent: (n) => ['percent', Number(n) / 100],
      code: (code) => (code === '360' ? 360 : code),
    },
    save: (kind, rows) => [
      `${kind.replace('-', '_')}.xlsx`,
      workbookOf({ About: [['Notes']], Data: rows }),
    ],
  },
};

function folderIn({ cells = {}, rows = (same) => same, save, encoding }: Form) {
  const files = Object.entries(SAMPLES).map(([kind, sample]) => {
    const columns = FACT_KINDS.find(({ name }) => name === kind)?.columns ?? PRICE_COLUMNS;
    const [header, ...body] = sample.split('\n').map((line) => line.split('|'));
    const types = header.map((heading) => columns.find(({ name }) => name === heading)!.type);
    const saved = rows([
      header.map((heading) => cells.heading?.(heading) ?? heading),
      ...body.map((row) => row.map((cell, at) => cell && (cells[types[at]]?.(cell) ?? cell))),
    ]);
    return save?.(kind, saved) ?? [`${kind}.csv`, text(saved)];
  });
  return scratch({ ...Object.fromEntries(files), 'indices.yaml': encoded(INDICES, encoding) });
}

function initialised() {
  const ledger = cli();
  ledger.ok('init');
  return ledger;
}

async function recorded(form: Form) {
  const ledger = initialised();
  ledger.ok('import', folderIn(form));
  const events = (await loggedEvents(ledger.data)).slice(1);
  return events.map(({ type, date, data }) => ({ type, date, data }));
}

describe('a sample of each kind of file', () => {
  let clean;
  beforeAll(async () => {
    clean = await recorded({});
  });

  test('is recorded from its clean form', () => {
    expect(clean.map(({ data }) => data)).toEqual(
      expect.arrayContaining([
        { codes: '360 BHP', closes: '3.125 1241.68', volumes: '1500 7200300' },
        expect.objectContaining({ code: '360', name: 'Café, "Société"', listed: '2019-05-10' }),
        expect.objectContaining({ code: 'BHP', amount: '1.125', franking: '100' }),
      ]),
    );
  });

  test.each(Object.keys(FORMS))('gives the same events as %s', async (name) => {
    expect(await recorded(FORMS[name])).toEqual(clean);
  });
});

test('a dry run says what was understood and what was left out, and records nothing', () => {
  const ledger = initialised();
  const head = ledger.ok('head');
  const daily = Object.fromEntries(
    [1, 2, 3, 4, 5, 8].map((day) => [
      `Prices/2019070${day}.csv`,
      'Ticker,Open,Last,Vol\nA,1,2,N/A\nB,1,-,0\n',
    ]),
  );
  const folder = scratch({ ...daily, 'prices-old.csv': '', '.DS_Store': '' });
  const { stdout, stderr } = ledger.run('import', folder, '--dry-run');
  expect(stdout).toContain(
    '20190701.csv and 5 more files: CSV, commas, UTF-8; columns date = (one for each file), code = Ticker, close = Last, volume = Vol; not used: Open; dates 1 July 2019 to 8 July 2019 (unambiguous); 6 rows taken; 6 cells missing; 6 skipped (no close).',
  );
  expect(stderr).toMatch(/Left out of .*: prices-old.csv\. /);
  expect(ledger.ok('head')).toBe(head);
});

test('the options that a refusal names settle it', async () => {
  const ledger = initialised();
  const file = join(scratch({ 'vendor.csv': 'Day;Settle\n07/01/2019;1,234\n' }), 'vendor.csv');
  const options: string[] = [];
  for (const [named, ...more] of [
    ['--set code=VALUE', '--set', 'code=BHP'],
    ['--column close=HEADING', '--column', 'close=Settle'],
    ['--decimal-mark comma', '--decimal-mark', 'comma', '--date-order', 'month-first'],
  ]) {
    const { status, stderr } = ledger.run('import', 'prices', file, ...options);
    expect([status, stderr]).toEqual([1, expect.stringContaining(named)]);
    options.push(...more);
  }
  ledger.ok('import', 'prices', file, ...options);
  const { date, data } = (await loggedEvents(ledger.data)).at(-1);
  expect([date, data]).toEqual(['2019-07-01', { codes: 'BHP', closes: '1.234' }]);
});

test('a clean file loads no code for other forms', () => {
  const folder = scratch({
    'prices.csv': 'date,code,close\n2019-07-01,BHP,1.234\n',
    'loaded.js': "process.on('exit', () => console.log(Object.keys(require.cache).join()));",
  });
  const ledger = cli({
    data: initialised().data,
    env: { NODE_OPTIONS: `--require ${join(folder, 'loaded.js')}` },
  });
  const output = ledger.ok('import', 'prices', join(folder, 'prices.csv'));
  expect(output).toMatch(/node_modules.@photostructure.sqlite/);
  expect(output).not.toMatch(/node_modules.(iconv-lite|yauzl|saxes|yaml)\b/);
});

test('CSV for Excel has its byte-order mark, and plain CSV has none', () => {
  const ledger = initialised();
  ledger.ok('import', folderIn({}));
  const members = (format) =>
    ledger.ok('constituents', 'mine', '--on', '2019-07-01', '--format', format);
  expect(members('csv')).toMatch(/^code,/);
  expect(members('excel-csv')).toBe(`\ufeff${members('csv')}`);
});
