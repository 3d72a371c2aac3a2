import { refusalOf } from '../../../support/refusal-of';
import { history } from '../../../support/memory/history';
import { codes, ftse } from './market';

const classified = (...rows: string[]) => ({
  classifications: ['date,code,value,scheme', ...rows.map((row) => `${row},icb`)].join('\n'),
});

describe('1.3 and Appendix B', () => {
  test('eight indices, each with ten sector versions', () => {
    const series = history();
    series.define({
      id: 'ftse',
      rulebook: 'ftse-asfa',
      base: { date: '2008-06-30', value: '1000' },
    });
    const indices = series.book.family('ftse').indices();
    const variants = (id: string) =>
      indices.find((each) => each.id === id)!.variants.map((each) => each.id);
    expect(indices).toHaveLength(88);
    const brackets = [
      'price',
      'total-return',
      'tax-exempt',
      'super',
      'super-dividends',
      'mid-tax',
      'high-tax',
    ];
    const headline = [
      'tax-exempt-ex-buy-backs',
      'super-ex-buy-backs',
      'super-cgt-realised',
      'super-cgt-unrealised',
    ];
    for (const index of ['50', '100', 'mid-150', '200', '300', 'small', 'all', 'all-ex-100']) {
      expect(variants(`ftse-${index}`)).toEqual(expect.arrayContaining([...brackets, ...headline]));
      expect(variants(`ftse-${index}-financials`)).toEqual(expect.arrayContaining(brackets));
    }
  });

  test('the derived indices follow the stated ones', () => {
    const series = ftse();
    expect(series.members('200', '2019-08-01')).toEqual(codes(1, 7));
    expect(series.members('small', '2019-08-01')).toEqual(codes(8, 12));
    expect(series.members('all-ex-100', '2019-08-01')).toEqual(codes(6, 12));
  });

  test('5.7: a level is chained from float-adjusted capitalisation', () => {
    const series = ftse({
      companies: { C001: { float: 0.42, close: (day) => (day < '2019-08-02' ? 10 : 12) } },
    });
    // 60m, 110m and 100m, and then 72m for the first.
    expect(series.level('50', '2019-08-02')).toBeCloseTo((1000 * 282) / 270, 6);
  });
});

describe('4: classification', () => {
  test.each(['9999', '8356', '40101010', 'banks'])('%s is refused', (value) => {
    const refusal = refusalOf(() => ftse().import(classified(`2019-08-05,C001,${value}`)));
    expect(JSON.stringify(refusal)).toMatch(new RegExp(`${value}[^.]* ICB`));
  });

  test('a code of any tier counts, also without its leading zero', () => {
    const icb = { C001: { icb: '533' }, C002: { icb: '0001' }, C003: { icb: '1770' } };
    const series = ftse({ companies: icb });
    expect(series.members('50-oil-and-gas', '2019-08-01')).toEqual(['C001', 'C002']);
    expect(series.members('200-basic-materials', '2019-08-01')).toEqual(['C003']);
  });

  test('a change moves the company between sectors on its date, and moves no level', () => {
    const series = ftse({
      companies: { C003: { icb: '1775' } },
      files: classified('2019-08-19,C001,1775'),
    });
    expect(series.publish().warnings).toEqual([]);
    expect(series.members('50-basic-materials', '2019-08-16')).toEqual(['C003']);
    expect(series.members('50-basic-materials', '2019-08-19')).toEqual(['C001', 'C003']);
    for (const sector of ['basic-materials', 'financials'])
      expect(series.level(`50-${sector}`, '2019-08-30')).toBe(1000);
  });

  test.each([
    [{}, 1],
    [{ 'company-events': 'date,code,event,other\n2019-08-05,C012,merger,C001' }, 0],
  ])('4.2: a change in mid-month with the events %j gives %i warnings', (events, count) => {
    const series = ftse({ files: { ...classified('2019-08-06,C001,1775'), ...events } });
    expect(series.publish().warnings).toHaveLength(count);
  });

  test('a member that becomes an investment company is put to the committee', () => {
    const series = ftse({ files: classified('2019-08-19,C001,8985') });
    series.publish('2019-08-19');
    series.decideOn('2019-08-20', {
      action: 'adopt-proposal',
      proposal: series.proposals()[0].subject,
    });
    series.publish();
    expect(series.members('50', '2019-08-23')).toEqual(codes(1, 3));
    expect(series.members('50', '2019-08-26')).toEqual(codes(2, 3));
  });

  test('an unclassified member is named', () => {
    const series = ftse({ companies: { C004: { icb: '' } } });
    expect(series.publish().warnings).toEqual([expect.stringMatching(/no ICB.*C004/)]);
    expect(series.review().notes).toContainEqual(expect.stringMatching(/ICB.*C004/));
  });
});
