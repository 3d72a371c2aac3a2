import { causesOf, threeCompanies } from './three-companies';

const FIX = { reason: 'misapplied', note: 'A slip' } as const;
const EX = { AAA: [10, 7, 7, 7] };

describe('several dividends on one ex-date', () => {
  const parts =
    'date,code,amount,franking,part\n2019-07-02,AAA,2.1,100,company\n2019-07-02,AAA,0.9,0,trust';

  test('each counts, with its own franking', () => {
    const index = threeCompanies(EX, { dividends: parts });
    expect(index.levels()[1]).toBe(900);
    expect(index.levels('total-return')[1]).toBe(1000);
    // A credit of 2.10 × 3/7 on 1,000 shares is $900, or 30 points.
    expect(index.levels('tax-exempt')[1]).toBe(1030);
    expect(index.explained('2019-07-02', 'income', 'AAA')).toMatch(
      /\(company\) of 2.1.*\n.*\(trust\) of 0.9/,
    );
    expect(index.import({ dividends: parts }).emitted).toEqual([]);
  });

  const equal = 'date,code,amount,type\n2019-07-02,AAA,1.5,Final\n2019-07-02,AAA,1.5,Supplementary';

  test("a vendor's type tells equal ones apart", () => {
    expect(threeCompanies(EX, { dividends: equal }).levels('total-return')[1]).toBe(1000);
  });

  test('a plain repeat counts once, and a lone type is no part', () => {
    const index = threeCompanies(EX, { dividends: equal.replace('Supplementary', 'Final') });
    expect(index.levels('total-return')[1]).toBe(950);
    expect(index.events('dividend-reported').map(({ data }) => data.part)).toEqual([undefined]);
  });

  test('one that is on record without a part is not counted again', () => {
    const index = threeCompanies(EX, { dividends: 'date,code,amount\n2019-07-02,AAA,1.5' });
    expect(index.import({ dividends: equal }).emitted).toHaveLength(1);
    expect(index.import({ dividends: equal }).emitted).toHaveLength(0);
    expect(index.levels('total-return')[1]).toBe(1000);
  });

  test('a row without a part repeats the part that it equals', () => {
    const index = threeCompanies(EX, { dividends: parts });
    expect(index.import({ dividends: 'date,code,amount\n2019-07-02,AAA,0.9' }).emitted).toEqual([]);
  });

  test('parts take the place of their sum only as a correction', () => {
    const index = threeCompanies(EX, { dividends: 'date,code,amount\n2019-07-02,AAA,3' });
    expect(causesOf(() => index.import({ dividends: parts }))).toContain('contradicts event');
    index.import({ dividends: parts }, FIX);
    expect(index.levels('tax-exempt')[1]).toBe(1030);
  });

  test('a later part counts beside an earlier dividend, with a warning', () => {
    const index = threeCompanies(EX, { dividends: 'date,code,amount\n2019-07-02,AAA,1.5' });
    const { warnings } = index.import({
      dividends: 'date,code,amount,part\n2019-07-02,AAA,1.5,trust',
    });
    expect(warnings).toEqual([expect.stringContaining('counts beside the dividend of 1.5')]);
    expect(index.levels('total-return')[1]).toBe(1000);
  });

  test('two that nothing tells apart are refused, with the way to record both', () => {
    const dividends = 'date,code,amount\n2019-07-02,AAA,2\n2019-07-02,AAA,1';
    expect(causesOf(() => threeCompanies(EX, { dividends }))).toContain('give each a `part`');
  });

  test('together they must be below the previous close', () => {
    const dividends = 'date,code,amount,part\n2019-07-02,AAA,6,a\n2019-07-02,AAA,4,b';
    expect(causesOf(() => threeCompanies(EX, { dividends }))).toContain('is 10 in all');
  });
});

describe('cash in another currency', () => {
  const dividends = 'date,code,amount,currency\n2019-07-02,AAA,2.1,USD';
  const rates =
    'date,rate,currency\n2019-06-28,0.6,USD\n2019-07-01,0.7,USD\n2019-07-01,1.05,NZD\n2019-07-02,0.8,USD';

  test('is converted at the latest rate before the ex-date', () => {
    const index = threeCompanies(EX, { dividends, 'exchange-rates': rates });
    expect(index.levels('total-return')[1]).toBe(1000);
    expect(index.explained('2019-07-02', 'income', 'AAA')).toMatch(/2.1 USD.*bought USD 0.7/);
  });

  test('follows a corrected rate', () => {
    const index = threeCompanies(EX, { dividends, 'exchange-rates': rates });
    index.levels('total-return');
    index.import({ 'exchange-rates': 'date,rate\n2019-07-01,0.875' }, FIX);
    // $2.40 on 1,000 shares is 80 points.
    expect(index.levels('total-return')[1]).toBe(980);
  });

  test('is refused with no rate before the ex-date', () => {
    const late = 'date,rate\n2019-07-02,0.7';
    expect(causesOf(() => threeCompanies(EX, { dividends, 'exchange-rates': late }))).toContain(
      'no USD rate is dated before',
    );
  });

  test('is warned of at an old rate', () => {
    const { warnings } = threeCompanies(EX, {
      dividends,
      'exchange-rates': 'date,rate\n2019-01-02,0.7',
    });
    expect(warnings).toEqual([expect.stringContaining('USD rate of 2019-01-02')]);
  });

  test('lowers the previous close by its Australian amount, as a special dividend', () => {
    const actions = 'date,code,action,amount,currency\n2019-07-02,AAA,special-dividend,2.1,USD';
    expect(threeCompanies(EX, { actions, 'exchange-rates': rates }).levels()[1]).toBe(1000);
  });

  test('is refused as the price of an offer', () => {
    const actions = 'date,code,action,new,old,amount,currency\n2019-07-02,AAA,rights,1,1,2,USD';
    expect(causesOf(() => threeCompanies(EX, { actions }))).toContain('The amount is in USD');
  });
});
