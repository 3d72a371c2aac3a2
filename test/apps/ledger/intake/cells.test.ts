import { readCode } from '../../../../apps/ledger/intake/cells/codes';
import { readDate } from '../../../../domain/calendar/written-date';
import { readNumber } from '../../../../apps/ledger/intake/cells/numbers';
import { codeInName } from '../../../../apps/ledger/intake/tables/file-name';

describe('a date', () => {
  test.each([
    ...['2019-07-01', '20190701', '2019/7/1', '1/07/2019', '01.07.2019', '1-7-19', '1 July 2019'],
    ...['01-Jul-19', '01JUL2019', 'Jul 1, 2019', 'Monday, 1st July 2019', '2019-Jul-01'],
    ...['2019-07-01 23:59:59', '1/07/2019 4:10 PM', '20190701 161000', '2019-07-01 16:10 AEST'],
    ...['2019-06-30T14:00:00Z', '2019-07-01T13:59:59.999Z', '2019-07-01 00:00:00+10:00'],
    ...['2019-06-30 16:00:00-0400', '30 Jun 2019 22:00:00 GMT', '2019-06-30 14:00:00+00'],
  ])('%s is 1 July 2019', (text) => {
    expect(readDate(text, 'day-first')?.date).toBe('2019-07-01');
  });

  test("with a zone follows Sydney's daylight saving", () => {
    expect(readDate('2019-01-14T13:00:00Z', 'day-first')?.date).toBe('2019-01-15');
    expect(readDate('2019-07-14T13:00:00Z', 'day-first')?.date).toBe('2019-07-14');
  });

  test.each([
    ...['2019-02-29', '31/06/2019', '7/13/2019', '43647', '190701', 'July 2019', '1 Juk 2019'],
    ...['2019-07-01 25:00', '2019-07-01 10:00 EST', '1/07/219', '2019-07-01x', '0001-01-01'],
  ])('%s is none', (text) => expect(readDate(text, 'day-first')).toBeUndefined());
});

describe('a number', () => {
  test.each([
    ['$1,234.50', 'point', '1234.5'],
    ['A$ 0.10', 'point', '0.1'],
    ['1 234.5 AUD', 'point', '1234.5'],
    ["1'234'567", 'point', '1234567'],
    ['1.234,50', 'comma', '1234.5'],
    ['1\u202f234,5', 'comma', '1234.5'],
    ['1.5E+09', 'point', '1500000000'],
    ['2,5e-7', 'comma', '0.00000025'],
    ['+007.500', 'point', '7.5'],
    ['.5', 'point', '0.5'],
    ['-0.00', 'point', '0'],
    ['($12.50)', 'point', '-12.5'],
    ['\u22123', 'point', '-3'],
    [
      '0.12345678901234567890123456789012345670',
      'point',
      '0.1234567890123456789012345678901234567',
    ],
  ] as const)('%s with a decimal %s is %s', (text, mark, value) => {
    expect(readNumber(text, mark)?.value).toBe(value);
  });

  test.each([
    '12,5',
    '1,23,456',
    '0,123',
    '1.2.3',
    '1e99',
    'US$5',
    '5c',
    '1.2M',
    '0x10',
    '.',
    '$',
    '12²',
    '--1',
    '1 2',
  ])('%s is none', (text) => expect(readNumber(text, 'point')).toBeUndefined());
});

describe('a code', () => {
  test.each(['ASX:BHP', 'bhp.ax', 'BHP AU', 'BHP AU Equity', 'XASX:BHP', 'bhp'])(
    '%s is BHP',
    (text) => expect(readCode(text)).toBe('BHP'),
  );

  test.each(['14D', '360', '1E1', '007', 'ASX', 'AU', 'NAN', 'BHP.L', '^AXJO'])(
    '%s stays',
    (text) => expect(readCode(text)).toBe(text),
  );

  test.each([
    ...['BHP.csv', 'in/bhp.csv', 'BHP.AX.csv.gz', 'bhp_ax.txt', 'ASX_BHP.csv', 'BHP (1).csv'],
    ...['BHP dividends 2019.xlsx', 'bhp-prices.csv'],
  ])('is found in the name %s', (name) => expect(codeInName(name)?.code).toBe('BHP'));

  test.each([
    ...[
      'prices.csv',
      'PRICES.CSV',
      'data.csv',
      'all.csv',
      'Book1.xlsx',
      '20190701.csv',
      '2019.csv',
    ],
    ...['BHP-RIO.csv', 'friday.csv', 'ASX prices.csv', 'EOD.csv', 'upload', 'vendor.csv'],
  ])('is not found in the name %s', (name) => expect(codeInName(name)).toBeUndefined());
});
