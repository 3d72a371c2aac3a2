import { refusalOf, testLedger } from '../../../support/test-ledger';
import { codes, ftse } from './market';

const classified = (...rows: string[]) => ({
  classifications: ['date,code,value,scheme', ...rows.map((row) => `${row},icb`)].join('\n'),
});

describe('1.3 and Appendix B', () => {
  test('eight indices, each with ten sector versions', async () => {
    const ledger = await testLedger();
    await ledger.define({
      id: 'ftse',
      rulebook: 'ftse-asfa',
      base: { date: '2008-06-30', value: '1000' },
    });
    const indices = (await ledger.ledger.view()).book.family('ftse').indices();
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

  test('the derived indices follow the stated ones', async () => {
    const ledger = await ftse();
    expect(await ledger.members('200', '2019-08-01')).toEqual(codes(1, 7));
    expect(await ledger.members('small', '2019-08-01')).toEqual(codes(8, 12));
    expect(await ledger.members('all-ex-100', '2019-08-01')).toEqual(codes(6, 12));
  });

  test('5.7: a level is chained from float-adjusted capitalisation', async () => {
    const ledger = await ftse({
      companies: { C001: { float: 0.42, close: (day) => (day < '2019-08-02' ? 10 : 12) } },
    });
    // 60m, 110m and 100m, and then 72m for the first.
    expect(await ledger.level('50', '2019-08-02')).toBeCloseTo((1000 * 282) / 270, 6);
  });
});

describe('4: classification', () => {
  test.each(['9999', '8356', '40101010', 'banks'])('%s is refused', async (value) => {
    const refusal = await refusalOf((await ftse()).import(classified(`2019-08-05,C001,${value}`)));
    expect(JSON.stringify(refusal)).toMatch(new RegExp(`${value}[^.]* ICB`));
  });

  test('a code of any tier counts, also without its leading zero', async () => {
    const icb = { C001: { icb: '533' }, C002: { icb: '0001' }, C003: { icb: '1770' } };
    const ledger = await ftse({ companies: icb });
    expect(await ledger.members('50-oil-and-gas', '2019-08-01')).toEqual(['C001', 'C002']);
    expect(await ledger.members('200-basic-materials', '2019-08-01')).toEqual(['C003']);
  });

  test('a change moves the company between sectors on its date, and moves no level', async () => {
    const ledger = await ftse({
      companies: { C003: { icb: '1775' } },
      files: classified('2019-08-19,C001,1775'),
    });
    expect((await ledger.publish()).warnings).toEqual([]);
    expect(await ledger.members('50-basic-materials', '2019-08-16')).toEqual(['C003']);
    expect(await ledger.members('50-basic-materials', '2019-08-19')).toEqual(['C001', 'C003']);
    for (const sector of ['basic-materials', 'financials'])
      expect(await ledger.level(`50-${sector}`, '2019-08-30')).toBe(1000);
  });

  test.each([
    [{}, 1],
    [{ 'company-events': 'date,code,event,other\n2019-08-05,C012,merger,C001' }, 0],
  ])('4.2: a change in mid-month with the events %j gives %i warnings', async (events, count) => {
    const ledger = await ftse({ files: { ...classified('2019-08-06,C001,1775'), ...events } });
    expect((await ledger.publish()).warnings).toHaveLength(count);
  });

  test('a member that becomes an investment company is put to the committee', async () => {
    const ledger = await ftse({ files: classified('2019-08-19,C001,8985') });
    await ledger.publish('2019-08-19');
    await ledger.decideOn('2019-08-20', {
      action: 'adopt-proposal',
      proposal: (await ledger.proposals())[0].subject,
    });
    await ledger.publish();
    expect(await ledger.members('50', '2019-08-23')).toEqual(codes(1, 3));
    expect(await ledger.members('50', '2019-08-26')).toEqual(codes(2, 3));
  });

  test('an unclassified member is named', async () => {
    const ledger = await ftse({ companies: { C004: { icb: '' } } });
    expect((await ledger.publish()).warnings).toEqual([expect.stringMatching(/no ICB.*C004/)]);
    expect((await ledger.review()).notes).toContainEqual(expect.stringMatching(/ICB.*C004/));
  });
});
