import { securities } from '../../../../domain/market/facts/securities';
import { classifications } from '../../../../domain/market/facts/classifications';
import { dividends } from '../../../../domain/market/facts/dividends';
import { iwf } from '../../../../domain/market/facts/iwf';
import { prices, refusalOf, SECURITIES, table } from './reading';

const BOTH = ['2019-07-15 AAA 100', '2019-07-15 BBB 50', '2019-07-16 AAA 102.5'];

describe('securities side by side', () => {
  test.each([
    ['pandas', 'Date,AAA.AX,BBB.AX\n2019-07-15,100,50\n2019-07-16,102.5,\n'],
    ['an unnamed index', ',AAA,BBB\n2019-07-15,100,50\n2019-07-16,102.5,NaN\n'],
    [
      'joined headings',
      'Date,AAA_Close,AAA_Open,BBB_Close,BBB_Open\n2019-07-15,100,1,50,1\n2019-07-16,102.5,1,,\n',
    ],
    [
      'yfinance',
      'Price,Close,Close,High,High\nTicker,AAA.AX,BBB.AX,AAA.AX,BBB.AX\nDate,,,,\n2019-07-15,100,50,101,51\n2019-07-16,102.5,,103,\n',
    ],
    [
      'yfinance by ticker',
      'Ticker,AAA.AX,AAA.AX,BBB.AX,BBB.AX\nPrice,High,Close,High,Close\nDate,,,,\n2019-07-15,101,100,51,50\n2019-07-16,103,102.5,,\n',
    ],
    [
      'Bloomberg',
      ',AAA AU Equity,BBB AU Equity\nDates,PX_LAST,PX_LAST\n15/07/2019,100,50\n16/07/2019,102.5,#N/A N/A\n',
    ],
  ])('%s', async (_, text) => {
    expect(await prices(text)).toMatchObject({ lines: BOTH, faults: [] });
  });

  test('the date may come last', async () => {
    const { lines } = await prices('AAA,BBB,Date\n100,50,2019-07-15\n102.5,,2019-07-16\n');
    expect(lines).toEqual(BOTH);
  });

  test('a column of remarks is named as not used', async () => {
    const { lines, understood } = await prices(
      'Date,AAA,BBB,CCC,Remarks\n2019-07-15,1,2,3,Quiet\n',
    );
    expect(lines).toHaveLength(3);
    expect(understood[0]!.ignored).toEqual(['Remarks']);
  });

  test('columns of figures are not taken for securities', async () => {
    const refusal = await refusalOf(prices('DATE,OPEN,HIGH,LOW\n2019-07-15,1,2,1\n'));
    expect(refusal).toMatch(/^column-missing/);
  });
});

test.each([
  ['Date,Price,Vol.,Change %\n"Jul 16, 2019",102.5,5.32M,1%', '2019-07-16 AAA 102.5 5320000'],
  ['Exchange Date,Close,Net,Volume\n16-Jul-2019,102.5,+1,"1,200"', '2019-07-16 AAA 102.5 1200'],
  ['Dates,PX_LAST,PX_VOLUME\n16/07/2019,102.5,70K', '2019-07-16 AAA 102.5 70000'],
])("a vendor's headings and volumes: %j", async (text, line) => {
  expect((await prices({ 'AAA.csv': text })).lines).toEqual([line]);
});

test("`security` is the code beside Bloomberg's fields, and elsewhere a name", async () => {
  const tickers =
    'security,date,PX_LAST\nAAA AU Equity,2019-07-15,100\nBBB AU Equity,2019-07-15,50\nAAA AU Equity,2019-07-16,102.5\n';
  expect((await prices(tickers)).lines).toEqual(BOTH);
  const named = 'Security,Date,Close\nAlpha,2019-07-15,100\n';
  expect((await prices({ 'AAA.csv': named })).lines).toEqual([BOTH[0]]);
});

describe('a file with no header', () => {
  const days = (...rows: string[]) =>
    rows.map((row, at) => `AAA,2019070${at + 1},${row},9`).join('\n');
  const closeSecond = days('10,11,12,9', '11,10.5,11.5,10', '10.5,12,13,10');

  test('is refused if its figures disprove the usual order', async () => {
    expect(await refusalOf(prices(closeSecond))).toMatch(/do not fit the usual order.*close=#4/);
  });

  test('is read once the position of its close is given', async () => {
    const { lines } = await prices(closeSecond, { columns: { close: '#4' } });
    expect(lines.map((line) => line.split(' ')[2])).toEqual(['11', '10.5', '12']);
  });

  test('may have a stray close', async () => {
    const { lines } = await prices(days('10,12,9,11', '11,12,10,12.5', '10,13,9,12', '9,11,8,10'));
    expect(lines.map((line) => line.split(' ')[2])).toEqual(['11', '12.5', '12', '10']);
  });
});

describe('a close in another currency', () => {
  test.each([
    'date,code,close,currency\n2019-07-15,AAA,1,AUD\n2019-07-15,BBB,0.78,USD\n',
    'date,code,close\n2019-07-15,AAA,1\n2019-07-15,BBB,0.78 USD\n',
    'date,code,close\n2019-07-15,AAA,A$1\n2019-07-15,BBB,US$0.78\n',
  ])('is refused: %j', async (text) => {
    const { lines, faults } = await prices(text);
    expect(lines).toEqual(['2019-07-15 AAA 1']);
    expect(faults).toEqual([expect.stringMatching(/^3: the currency is USD/)]);
  });

  test('is refused when only the heading says so', async () => {
    const { faults } = await prices('date,code,Close (USD)\n2019-07-15,AAA,1\n');
    expect(faults).toEqual([expect.stringContaining('USD')]);
  });

  test('is taken as it stands once the column is set aside', async () => {
    const text = 'date,code,close,currency\n2019-07-15,AAA,1,USD\n';
    expect((await prices(text, { columns: { currency: '' } })).lines).toEqual(['2019-07-15 AAA 1']);
  });
});

test('a column of units is refused by name', async () => {
  const { faults } = await prices('date,code,close,unit\n2019-07-15,AAA,78,cents\n');
  expect(faults).toEqual([expect.stringContaining('the unit is cents')]);
});

test('a float for one index is refused by name, but numbered rows are not', async () => {
  const text = 'index,date,code,iwf\n0,2019-07-15,AAA,0.5\ncapped,2019-07-15,BBB,0.5\n';
  const { lines, faults } = await table([...iwf.columns], text);
  expect(lines).toEqual(['2019-07-15 AAA 0.5']);
  expect(faults).toEqual([expect.stringContaining('3: the index is capped')]);
});

describe("the exchange's directory", () => {
  const directory = `ASX code,Company name,GICs industry group,Listing date
AAA,Alpha,Materials,13/08/1885\nBBB,Beta,Not Applic,22/08/2016\nCCC,Gamma,Class Pend,18/05/2018`;

  test('has listings from before the record begins', async () => {
    const { lines } = await table([...securities.columns], directory);
    expect(lines).toEqual(['AAA Alpha', 'BBB Beta 2016-08-22', 'CCC Gamma 2018-05-18']);
  });

  test('has unclassified companies, which are left out and counted', async () => {
    const set = { date: '2019-07-01', scheme: 'gics' };
    const { lines, understood } = await table([...classifications.columns], directory, { set });
    expect(lines).toEqual(['2019-07-01 AAA gics Materials']);
    expect(understood[0]!.skipped).toEqual({ unclassified: 2 });
  });
});

test("a fund's holdings are read without its titles, its cash and its legal footer", async () => {
  const text = `Fund Name:,An Index Fund\nTicker Symbol:,FND\nHoldings:,As of 28-Jun-2019\n
Name,Ticker,Weight,Shares Held\nAlpha,AAA,60,100\nAUSTRALIAN DOLLAR,,1,5\nBeta,BBB,39,200\nNet Cash,-,0,1\n
"Past performance is no guide.\nHoldings, weights and prices may change, without notice.\nAll rights reserved."`;
  const { lines, faults, understood } = await table(SECURITIES, text);
  expect({ lines, faults }).toEqual({ lines: ['AAA Alpha', 'BBB Beta'], faults: [] });
  expect(understood[0]!.skipped).toMatchObject({ 'cash or derivative': 2, 'note or total': 1 });
});

test.each(['Ex-Date', 'Ex Distribution Date', 'Dividend Ex Date'])(
  '%s outranks Date',
  async (ex) => {
    const text = `Date,Code,Amount,${ex}\n2019-06-01,AAA,1,2019-07-02`;
    expect((await table([...dividends.columns], text)).lines).toEqual(['2019-07-02 AAA 1']);
  },
);
