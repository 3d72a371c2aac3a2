import { readdirSync, readFileSync } from 'node:fs';
import { frankingCredit } from '../../../../domain/calculation/divisor/income';
import { Decimal } from '../../../../domain/decimal';
import { describeWithSharedData, sharedPath } from '../../../support/shared-data';
import { taxedFamily } from './taxed-family';

const CLOSES = { '2019-07-01': [10, 10], '2019-07-02': [9.3, 10] };

describe('a dividend of 0.70, half franked, with its credit of 0.15', () => {
  const dividends = 'date,code,amount,franking\n2019-07-02,AAA,0.7,50';

  test('is kept by each variant after its own tax', () => {
    const { level } = taxedFamily('2019-07-01', CLOSES, { dividends });
    const kept = {
      price: 0,
      'tax-adjusted-price': 0,
      'total-return': 0.7,
      'tax-exempt': 0.85,
      'tax-exempt-ex-buy-backs': 0.85,
      super: 0.7225,
      'super-dividends': 0.7225,
      'super-ex-buy-backs': 0.7225,
      'super-cgt-realised': 0.7225,
      'mid-tax': 0.58225,
      'high-tax': 0.45475,
    };
    for (const [variant, income] of Object.entries(kept)) {
      expect(level(variant, '2019-07-02')).toBeCloseTo((19.3 + income) * 50, 8);
    }
  });

  test.each([
    ['2019-07-02', 0.85 * 0.7],
    ['2019-07-03', 0.85 * 0.85],
  ])('meets a rate amended from %s only if that is in force on its ex-date', (from, kept) => {
    const { level, amend } = taxedFamily('2019-07-01', CLOSES, { dividends });
    amend(from, 'tax-rate-super', '0.3');
    expect(level('super', '2019-07-02')).toBeCloseTo((19.3 + kept) * 50, 8);
  });
});

describe('a special payment of 0.70', () => {
  const paidAs = (action: string, franking = '') =>
    taxedFamily('2019-07-01', CLOSES, {
      actions: `date,code,action,amount,franking\n2019-07-02,AAA,${action},0.7,${franking}`,
    });

  test('is income, with its franking, as a dividend', () => {
    const { level } = paidAs('special-dividend', '100');
    expect(level('price', '2019-07-02')).toBeCloseTo(965, 8);
    expect(level('total-return', '2019-07-02')).toBeCloseTo(1000, 8);
    expect(level('tax-exempt', '2019-07-02')).toBeCloseTo(1015, 8);
  });

  test('lowers the close and the cost as a return of capital', () => {
    const { level, lots } = paidAs('capital-return');
    for (const variant of ['price', 'total-return', 'high-tax', 'super-cgt-unrealised']) {
      expect(level(variant, '2019-07-02')).toBeCloseTo(1000, 8);
    }
    expect(lots('2019-07-02', 'AAA')).toEqual(['2019-07-01 1000 9300']);
  });
});

describeWithSharedData('published franking credits', () => {
  test('agree to three decimals, but for two rows whose credit is not that of their amount', () => {
    const folder = sharedPath('real/asx-dividends');
    const rows = readdirSync(folder).flatMap((name) =>
      readFileSync(`${folder}/${name}`, 'utf8')
        .trim()
        .split(/\r?\n/)
        .slice(1)
        .map((line) => [name, ...line.split(',')]),
    );
    const differing = rows.filter(([, , amount, franked, published]) => {
      const cash = new Decimal(amount).times(franked.replace('%', '')).div(100);
      return !frankingCredit(cash, new Decimal('0.3')).toDecimalPlaces(3).eq(published);
    });
    expect(rows.length).toBeGreaterThan(150);
    expect(differing.map(([name, date]) => `${name} ${date}`)).toEqual([
      'BHP.csv 08/04/2004',
      'BHP.csv 23/02/2009',
    ]);
  });
});
