import fc from 'fast-check';
import { readPrices } from '../../../../apps/ledger/intake/read-prices';
import { RowReader } from '../../../../apps/ledger/intake/tables/row-reader';
import { linesOf, prices, refusalOf, sourcesOf } from './reading';

describe('layouts', () => {
  test.each([
    ['20190701.txt', 'BHP,20190701,41,42,40,41.680,7200\r\n'],
    ['x.txt', 'Daily prices\nBHP,20190701,41,42,40,41.68,7200'],
    ['BHP.csv', 'Date,Open,Adj Close,Close,Volume\n2019-07-01,41,30.1,41.68,7200\n'],
    ['x.txt', '<TICKER>,<PER>,<DATE>,<CLOSE>,<VOL>\nBHP.AX,D,20190701,41.68,7200\n'],
    ['2019-07-01.csv', 'ASX code\tClosing Price\tVolume\nBHP\t$41.68\t7,200\n'],
    ['x.csv', 'sep=;\nSymbol;Trade Date;Last;Vol\nBHP AU;1.7.2019;41,68;7.200\n'],
    ['x.csv', 'Price,Close,Volume\nTicker,BHP.AX,BHP.AX\nDate,,\n2019-07-01,41.68,7200\n'],
    ['x.csv', 'date,code,Close (c),volume\n2019-07-01,BHP,4168,7200\n'],
  ])('%s with %j', async (name, text) => {
    const { lines, faults } = await prices({ [name]: text });
    expect([lines, faults]).toEqual([['2019-07-01 BHP 41.68 7200'], []]);
  });

  test('a series may be headed by the code in its name', async () => {
    const { lines } = await prices({ 'xjo-levels.csv': 'date,XJO\n15/07/2019,6653.0\n' });
    expect(lines).toEqual(['2019-07-15 XJO 6653']);
  });

  test.each([
    ['prices.csv', 'date,close\n2019-07-01,41.68', /no column for code/],
    ['BHP.csv', 'Date,Who,Close\n2019-07-01,RIO,1\n2019-07-02,CBA,2', /--column 'code=Who'/],
    ['20190701.csv', 'When,Code,Close\n1/7/19,RIO,1\n2/7/19,CBA,2', /--column 'date=When'/],
    ['x.csv', 'date,code,close,,date,code,close\n', /column-ambiguous.*date=#5/],
    ['BHP.csv', 'Date,Adj Close\n2019-07-01,30.1', /adjusted close is never taken/],
    ['x.csv', 'Who,When,C,O,H,L,V\nBHP,20190701,41.68,41,42,40,7200', /column-missing/],
    ['x.csv', 'Price,Close,Close\nTicker,BHP,BHP\nDate,,\n2019-07-01,1,2', /column-ambiguous/],
  ])('%s with %j is refused', async (name, text, refusal) => {
    expect(await refusalOf(prices({ [name]: text }))).toMatch(refusal);
  });

  test('of two tables side by side, one can be chosen', async () => {
    const text = 'date,code,close,,date,code,close\n2019-07-01,A,1,,2019-07-02,B,2';
    expect((await prices(text, { columns: { date: '#5' } })).lines).toEqual(['2019-07-02 B 2']);
  });

  test('a code from a name that says more is announced', async () => {
    const { warnings } = await prices({ 'my-BHP-file.csv': 'date,close\n2019-07-01,41.68' });
    expect(warnings.join()).toMatch(/BHP was taken from its name/);
  });

  test('stamps that look like midnights moved to UTC are queried', async () => {
    const { warnings } = await prices({ 'XJO.csv': 'Date,Close\n2019-06-30 14:00:00,6648.1' });
    expect(warnings.join()).toMatch(/row 2: .*UTC are midnight in Sydney/);
  });
});

describe('rows', () => {
  const HEADER = 'date,code,close,volume,value\n';

  test('become sorted columns, and each knows where it came from', async () => {
    const { days } = await prices({
      'a.csv': `${HEADER}2019-07-02,RIO,2,,\n2019-07-01,RIO,100.0,,5.50\n`,
      'b.csv': `${HEADER}\n2019-07-01,14D,0.20,0,\n`,
    });
    expect(days.map((day) => [day.date, day.count, day.closes()])).toEqual([
      ['2019-07-01', 2, { codes: '14D RIO', closes: '0.2 100', volumes: '0 -', values: '- 5.5' }],
      ['2019-07-02', 1, { codes: 'RIO', closes: '2' }],
    ]);
    expect([days[0].origin('14D'), days[0].origin()]).toEqual([
      { file: 'b.csv', row: 3 },
      { file: 'a.csv', row: 3 },
    ]);
  });

  test('with no close, or that repeat, are skipped and counted', async () => {
    const rows = ['1.5', 'null', '', '-', '1.50'].map((close) => `2019-07-01,BHP,${close},,\n`);
    const { lines, understood } = await prices(HEADER + rows.join(''));
    expect(lines).toEqual(['2019-07-01 BHP 1.5']);
    expect(understood[0]).toMatchObject({ taken: 1, skipped: { 'no close': 3, repeated: 1 } });
  });

  test.each([
    ['0.00,1,', /close 0 is not above zero/],
    ['-1,1,', /close -1 is not above zero/],
    ['1,-1,', /volume -1 is negative/],
    ['1,1,-1', /value -1 is negative/],
    ['1,234.5,100,', /more cells than headings/],
    ['1.6,1,', /BHP on 2019-07-01 has close 1.6, volume 1 here, but close 1.5, volume 1 in row 2/],
  ])('with the figures %s are bad', async (figures, cause) => {
    const { faults } = await prices(`${HEADER}2019-07-01,BHP,1.5,1,\n2019-07-01,BHP,${figures}\n`);
    expect(faults).toEqual([expect.stringMatching(new RegExp(`^3: .*${cause.source}`))]);
  });

  test('that have lost a cell do not give their volume as the close', async () => {
    const { faults } = await prices('A,20190701,1,1,1,1,500\nB,20190701,2,2,2,500\n');
    expect(faults).toEqual(['2: there are 6 cells, where other rows have 7']);
  });
});

describe('the fast path', () => {
  const market = Array.from({ length: 40_000 }, (_, nth) => {
    const date = `2019-07-${10 + Math.floor(nth / 2000)}`;
    return `${date} C${1000 + (nth % 2000)} ${1 + (nth % 97)}.${1 + (nth % 9)} ${nth}`;
  });
  const csvOf = (lines) => `date,code,close,volume\r\n${lines.join('\r\n').replaceAll(' ', ',')}`;

  test('takes all but the first row of each date and code, in any order', async () => {
    const general = jest.spyOn(RowReader.prototype, 'read');
    for (const lines of [market, market.map((_, nth) => market[(nth * 7919) % market.length])]) {
      general.mockClear();
      expect((await prices(csvOf(lines))).lines).toEqual(market);
      expect(general.mock.calls.length).toBeLessThan(2040);
    }
    general.mockRestore();
  });

  test('gives what the general reader gives, whatever is in the files', async () => {
    const mostly = (usual: string[], odd: string[]) =>
      fc.oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, fc.constantFrom(...odd));
    const figure = mostly(
      ['1', '20.50', '0.001', '300', '4.000', '1.234', '10.', '"7.5"'],
      [
        '0',
        '0.0',
        '',
        '-',
        '007',
        '.5',
        '-1',
        '1e3',
        '"1,234"',
        '"1,5"',
        '1,5',
        ' 2',
        '1.2.3',
        '"',
        'x',
        '9'.repeat(41),
      ],
    );
    const row = fc.record({
      date: mostly(
        ['2019-07-01', '20190702', '"2019-07-03"', '4/7/2019'],
        ['7/15/2019', '15/7/2019', '', 'Total', '2019-07-01 14:00'],
      ),
      code: mostly(
        ['A', 'B', 'C', 'D', 'E', '"F"', 'g.ax'],
        ['', 'A B', 'TOTAL', 'code', 'é', '"A""'],
      ),
      close: figure,
      volume: figure,
      value: figure,
      other: mostly(['x', ''], ['"a\nb"', '"a,b"', 'a"b', '\t']),
      end: mostly(
        ['\n', '\r\n'],
        ['\r', '\n\n', ',\n', ',9\n', '', '\nSource: us\n', '\nwords of some kind\n'],
      ),
    });
    const columns = fc
      .shuffledSubarray(['date', 'code', 'close', 'volume', 'value', 'other'], { minLength: 4 })
      .filter(
        (names) => names.includes('close') && (names.includes('date') || names.includes('code')),
      );
    const file = fc
      .tuple(
        columns,
        fc.constantFrom(',', ';', '\t'),
        fc.array(row, { maxLength: 40, size: 'max' }),
      )
      .map(([names, delimiter, rows]) => {
        const lines = rows.map(
          (cells) => names.map((name) => cells[name]).join(delimiter) + cells.end,
        );
        return `${names.join(delimiter)}\n${lines.join('')}`;
      });
    const property = fc.asyncProperty(file, file, async (first, second) => {
      const sources = sourcesOf({ 'A 20190701.csv': first, 'B 20190702.csv': second });
      const outcome = (fastPath) =>
        readPrices(sources, {}, undefined, fastPath).then(
          (reading) => ({
            ...reading,
            days: reading.days.map((day) => [day.count, day.origin(), day.origin('B')]),
            lines: linesOf(reading),
          }),
          (refusal) => [refusal.name, refusal.message],
        );
      const fast = await outcome(true);
      expect(fast).toEqual(await outcome(false));
      if (Array.isArray(fast)) expect(fast[0]).toBe('Refusal');
    });
    await fc.assert(property, { seed: 10, numRuns: 400 });
  });
});
