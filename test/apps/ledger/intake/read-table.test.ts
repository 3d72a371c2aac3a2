import { CODE, type Column, DATE } from '../../../../domain/market/column';
import { DIVIDENDS, refusalOf, SECURITIES, table } from './reading';

const dividends = (text, options?) => table(DIVIDENDS, text, options);
const IWF: Column[] = [DATE, CODE, { name: 'iwf', type: 'fraction' }];
const SHARES: Column[] = [DATE, CODE, { name: 'shares', type: 'decimal', whole: true }];

describe('finding the table', () => {
  test('titles, units, side tables, repeated headers and footers are left out and counted', async () => {
    const { lines, faults, understood, rows } = await dividends(
      [
        'Dividends, final',
        '',
        'Ticker,Sector,AMOUNT ($),Ex Date,,Summary,Amount',
        ',,$,,,,',
        'BHP,Mining,0.78,2019-09-05,,Mining,9',
        ',,,,,Banks,7',
        'Ticker,Sector,AMOUNT ($),Ex Date,,Summary,Amount',
        'CBA,Banks,2.31,2019-08-14,,,',
        'Total,,3.09,,,,',
        'Figures are supplied without warranty, see our terms',
      ].join('\n'),
    );
    expect([lines, faults]).toEqual([['2019-09-05 BHP 0.78', '2019-08-14 CBA 2.31'], []]);
    expect(rows.map(({ row }) => row)).toEqual([5, 8]);
    expect(understood).toEqual([
      {
        file: 'data.csv',
        form: 'CSV, commas, UTF-8',
        columns: { date: 'Ex Date', code: 'Ticker', amount: 'AMOUNT ($)' },
        named: [],
        ignored: ['Sector', 'Summary', 'Amount'],
        dateOrder: 'unambiguous',
        from: '2019-08-14',
        through: '2019-09-05',
        taken: 2,
        missing: 0,
        skipped: { title: 1, 'outside the table': 1, 'repeated header': 1, 'note or total': 3 },
      },
    ]);
  });

  test('an empty column within the table loses nothing', async () => {
    const { lines } = await dividends('date,code,,amount,,franking\n2019-09-05,BHP,,0.78,,100');
    expect(lines).toEqual(['2019-09-05 BHP 0.78 100']);
  });

  test('companies whose names or codes look like notes are kept', async () => {
    const { lines } = await table(
      SECURITIES,
      'name,code\nTotal Brain,TTB\nSource Co,NAN\nTotal,\n',
    );
    expect(lines).toEqual(['TTB Total Brain', 'NAN Source Co']);
  });

  test('a bare list of codes needs no header', async () => {
    const { lines } = await table([DATE, CODE], 'BHP\n360\nrio.ax\n', {
      set: { date: '1/7/2019' },
    });
    expect(lines).toEqual(['2019-07-01 BHP', '2019-07-01 360', '2019-07-01 RIO']);
  });

  test('options map a heading or a position, leave a column out, and fill one', async () => {
    const { lines } = await dividends('When,Cash,Cash,Paid\n5/9/2019,1,0.78,yes', {
      columns: { date: 'when', amount: '#3', paid: '' },
      set: { code: 'bhp.ax', franking: '100%' },
    });
    expect(lines).toEqual(['2019-09-05 BHP 0.78 100']);
  });

  test.each([
    ['date,code,cash\n', {}, /column-missing.*amount.*"cash".*--column amount=HEADING/],
    ['date,code,Amount %\n', {}, /column-missing.*amount/],
    ['date,amount\n2019-09-05,1', {}, /column-missing.*--set code=VALUE/],
    ['date,code,amount,Amount\n', {}, /column-ambiguous.*amount=#3.*amount=#4/],
    ['date,code,amount\n', { columns: { franking: 'Fr' } }, /column-missing.*franking \(as "Fr"\)/],
    ['date,code,amount\n', { columns: { cash: 'amount' } }, /option-invalid.*"cash"/],
    ['code,amount\n', { set: { date: 'soon' } }, /option-invalid.*"soon" is not a date/],
    ['\n\n', {}, /file-empty/],
  ])('%j with %j is refused', async (text, options, refusal) => {
    expect(await refusalOf(dividends(text, options))).toMatch(refusal);
  });
});

describe('bad rows', () => {
  test.each([
    ['2019-09-31,BHP,1', /date "2019-09-31" is not a date/],
    ['Sep 31 2019 10:00,BHP,1', /is not a date/],
    ['*2019-09-05,BHP,1', /is not a date/],
    ['2019-09-05,BH', /amount is missing/],
    ['2019-09-05,1.00E+01,1', /turned into a number/],
    ['43713,BHP,1', /count of days/],
    ['2019-09-05,BHP,5%', /is a percentage/],
    ['2019-09-05,BHP,1,234.50', /more cells than headings/],
    ['2019-09-05,BHP,"1', /never closed/],
    ['2019-09-05,BHP,"1"2', /follows a closing quotation mark/],
    [`2019-09-05,BHP,${'1'.repeat(10_001)}`, /longer than 10,000/],
    ['to be confirmed later\n2019-09-06,RIO,1', /is not a date/],
  ])('case %# is reported, also at the end of a file', async (row, cause) => {
    const { faults } = await dividends(`date,code,amount\n2019-08-14,CBA,2.31\n${row}\n`);
    expect(faults).toEqual([expect.stringMatching(new RegExp(`^3: .*${cause.source}`))]);
  });

  test('data above the header is not taken for a title', async () => {
    expect((await dividends('2019-08-14,CBA,2.31\ndate,code,amount\n')).faults).toEqual([
      '1: this is data, but the header is below it, in row 2',
    ]);
    expect((await table(SECURITIES, 'BHP,BHP Group\ncode,name\nRIO,Rio')).problemCount).toBe(1);
  });

  test('a row that contradicts an option is not overwritten', async () => {
    const { faults } = await dividends('date,code,amount\n2019-08-14,CBA,2', {
      set: { code: 'BHP' },
    });
    expect(faults).toEqual(['2: code is CBA, but the options give every row BHP']);
  });

  test('the first hundred are listed, and all are counted', async () => {
    const { problems, problemCount } = await dividends(
      `date,code,amount\n${'1,A,1\n'.repeat(250)}`,
    );
    expect([problems.length, problemCount]).toEqual([100, 250]);
  });
});

describe('date order', () => {
  const dated = (...dates) =>
    `date,code,amount\n${dates.map((date) => `${date},BHP,1\n`).join('')}`;

  test('is day first by default, and says when that was assumed', async () => {
    const { lines, warnings } = await dividends(dated('1/02/2019'));
    expect(lines).toEqual(['2019-02-01 BHP 1']);
    expect(warnings.join()).toMatch(/read day first.*--date-order month-first/);
  });

  test('is month first throughout if a date far down can only be so', async () => {
    const { lines, warnings } = await dividends(
      dated(...Array(5000).fill('1/02/2019'), '1/13/2019'),
    );
    expect([lines[0], lines.at(-1)]).toEqual(['2019-01-02 BHP 1', '2019-01-13 BHP 1']);
    expect(warnings.join()).toMatch(/row 5002: "1\/13\/2019" can only be month first/);
  });

  test('is shared by the columns of a file', async () => {
    const { lines } = await dividends('date,code,amount,paid\n9/5/2019,BHP,1,9/25/2019');
    expect(lines).toEqual(['2019-09-05 BHP 1 2019-09-25']);
  });

  test('cannot be mixed', async () => {
    const { faults } = await dividends(dated('13/01/2019', '1/14/2019'));
    expect(faults).toEqual([expect.stringMatching(/^3: .*is month-first, but .* day-first/)]);
  });

  test('is not assumed for one file when another has the month first', async () => {
    const files = { 'a.csv': dated('7/12/2019'), 'b.csv': dated('7/15/2019') };
    expect(await refusalOf(dividends(files))).toMatch(/ambiguous.*--date-order month-first/);
    expect((await dividends(files, { dateOrder: 'month-first' })).lines[0]).toBe(
      '2019-07-12 BHP 1',
    );
  });
});

describe('figures', () => {
  const amounts = async (text, options?) =>
    (await dividends(text, options)).rows.map(({ cells }) => cells.amount);
  const semicolons = (...figures) =>
    `date;code;amount\n${figures.map((figure) => `2019-09-05;BHP;${figure}\n`).join('')}`;

  test('take their decimal mark from one that tells', async () => {
    expect(await amounts(semicolons('1.234', '1,234', '0,5'))).toEqual(['1234', '1.234', '0.5']);
    expect(await amounts(semicolons('1.234', '1,234', '0.5'))).toEqual(['1.234', '1234', '0.5']);
  });

  test('are refused where none tells, until the option does', async () => {
    expect(await refusalOf(amounts(semicolons('1,234')))).toMatch(/row 2.*--decimal-mark comma/);
    expect(await amounts(semicolons('1,234'), { decimalMark: 'comma' })).toEqual(['1.234']);
  });

  test('cannot mix marks', async () => {
    expect((await dividends(semicolons('0.5', '0,5'))).faults[0]).toMatch(/3: .*--decimal-mark/);
  });

  test('that are counts can only be grouped', async () => {
    const { lines } = await table(SHARES, 'date,code,shares\n2019-09-05,BHP,"500,000"');
    expect(lines).toEqual(['2019-09-05 BHP 500000']);
    const grouped = table(SHARES, 'date;code;shares\n2019-09-05;BHP;500.000');
    expect(await refusalOf(grouped)).toMatch(/decimal-mark-ambiguous/);
  });

  test('that a spreadsheet may have rounded are queried', async () => {
    const { lines, warnings } = await table(SHARES, 'date,code,shares\n2019-09-05,BHP,2.94585E+09');
    expect(lines).toEqual(['2019-09-05 BHP 2945850000']);
    expect(warnings.join()).toMatch(/dropped its last digits/);
  });

  test('that are labels lose their formatting, but gain no digits', async () => {
    const written = ['45103010.0', '45,103,010', '4.5103010E+07', '4.51E+07', '0533', 'Banks'];
    const { lines } = await table(
      [CODE, { name: 'value', type: 'label' }],
      `code;value\n${written.map((label) => `A;${label}\n`).join('')}`,
    );
    expect(lines.join()).toBe('A 45103010,A 45103010,A 45103010,A 4.51E+07,A 0533,A Banks');
  });

  test("are in their heading's unit", async () => {
    expect(await amounts('date,code,Amount (cents)\n2019-09-05,BHP,78.5')).toEqual(['0.785']);
    const { lines } = await table(SHARES, "date,code,Shares ('000)\n2019-09-05,BHP,2945.851");
    expect(lines).toEqual(['2019-09-05 BHP 2945851']);
  });

  test.each([
    ['iwf', ['85%', '0.5'], ['0.85', '0.5']],
    ['IWF (%)', ['1', '85', '50%'], ['0.01', '0.85', '0.5']],
    ['IWF (%)', ['1', '0.85'], ['1', '0.85']],
  ])('under %s, %j are the fractions %j', async (heading, written, fractions) => {
    const rows = written.map((figure) => `2019-09-05,BHP,${figure}\n`).join('');
    const reading = await table(IWF, `date,code,${heading}\n${rows}`);
    expect(reading.rows.map(({ cells }) => cells.iwf)).toEqual(fractions);
  });

  test('that are missing are counted, and percentages that look like fractions are queried', async () => {
    const { lines, understood, warnings } = await dividends(
      'date,code,amount,franking,paid\n2019-09-05,BHP,1,N/A,-\n2019-09-06,RIO,1,0.7,null',
    );
    expect(lines).toEqual(['2019-09-05 BHP 1', '2019-09-06 RIO 1 0.7']);
    expect(understood[0].missing).toBe(3);
    expect(warnings.join()).toMatch(/No franking is above 1/);
  });
});

test.each([
  ['2019-09-05,BHP,0.78,100\n2019-09-06,CBA,2', ['cut off']],
  ['2019-09-05,BHP,0.78,100\n2019-09-06,CBA,2\n', []],
  ['2019-09-05,BHP,0.78,100\r2019-09-06,CBA,2\r', []],
  ['2019-09-05,BHP,0.78,100\n2019-09-06,CBA,2,', []],
  ['2019-09-05T16:00:00-04:00,KO,0.4,', ['next day in Sydney']],
  ['2019-09-05 00:00:00-04:00,KO,0.4,', []],
  ['2019-09-04T14:00:00-00:00,BHP,0.4,', []],
])('%j is read, with a warning if it may be misread', async (rows, expected) => {
  const { warnings, faults } = await dividends(`date,code,amount,franking\n${rows}`);
  expect(faults).toEqual([]);
  expect(warnings).toEqual(expected.map((text) => expect.stringContaining(text)));
});
