import fc from 'fast-check';
import { Decimal, roundHalfUp, roundText } from '../../domain/decimal';

test.each([
  ['1000.005', 2, '1000.01'],
  ['999.99512', 2, '1000.00'],
  ['0.00512', 2, '0.01'],
  ['0.00412', 2, '0.00'],
  ['12.5001', 0, '13'],
  ['1000', 2, '1000.00'],
  ['1000.004999999999999999999999999999', 2, '1000.01'],
  ['1000.0049999', 2, '1000.00'],
  ['-0.00123', 2, '0.00'],
])('%s to %i places is %s', (text, decimals, rounded) => {
  expect(roundText(text, decimals)).toBe(rounded);
});

test('rounding a text gives what rounding its decimal does', () => {
  const digits = (maxLength: number) =>
    fc.string({ unit: fc.constantFrom(...'0459999'), minLength: 1, maxLength, size: 'max' });
  fc.assert(
    fc.property(digits(26), digits(40), fc.nat(12), (whole, fraction, decimals) => {
      const text = `${BigInt(whole)}.${fraction}`;
      return roundText(text, decimals) === roundHalfUp(new Decimal(text), decimals);
    }),
    { seed: 1, numRuns: 2000 },
  );
});
