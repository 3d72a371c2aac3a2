import fc from 'fast-check';
import { amountText, divided, significant } from '../../domain/amount';
import { Decimal } from '../../domain/decimal';

const whole = fc
  .tuple(
    fc.constantFrom('', '-'),
    fc.string({ unit: fc.constantFrom(...'0015999'), maxLength: 60, size: 'max' }),
    fc.constantFrom(0, 0, 0, 20, 400),
  )
  .map(([sign, digits, zeros]) => BigInt(`${sign}0${digits}${'0'.repeat(zeros)}`));
const SEEDED = { seed: 1, numRuns: 3000 };

test('whole numbers divide to the same 34 digits as decimal.js gives', () => {
  fc.assert(
    fc.property(whole, whole.filter(Boolean), (numerator, denominator) => {
      const expected = new Decimal(String(numerator)).div(String(denominator)).toString();
      return amountText(divided({ numerator, denominator })) === expected;
    }),
    SEEDED,
  );
});

test('an amount rounds to the same 34 digits as decimal.js gives', () => {
  fc.assert(
    fc.property(whole, fc.nat(50), (units, scale) => {
      const expected = new Decimal(`${units}e-${scale}`).toSignificantDigits().toString();
      return amountText(significant({ units, scale })) === expected;
    }),
    SEEDED,
  );
});

test('a tie at the 35th digit rounds away from zero', () => {
  const numerator = 10n ** 34n + 5n;
  expect(amountText(divided({ numerator: -numerator, denominator: 10n }))).toBe(
    `-1${'0'.repeat(32)}1`,
  );
});
