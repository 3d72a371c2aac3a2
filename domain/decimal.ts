import DecimalJs from 'decimal.js';

/** The number type of every rule and divisor: 34 significant digits, never written as an exponent. */
export const Decimal = DecimalJs.clone({
  precision: 34,
  rounding: DecimalJs.ROUND_HALF_UP,
  toExpNeg: -9e15,
  toExpPos: 9e15,
});
export type Decimal = DecimalJs;

/** A decimal as events and files hold it: plain digits, with no exponent and no trailing zeros. */
export type DecimalText = string;

export const ZERO = new Decimal(0);
export const ONE = new Decimal(1);

export const DECIMAL_PATTERN = /^-?\d{1,40}(\.\d{1,40})?$/;

export function sum(values: Iterable<Decimal>): Decimal {
  let total = ZERO;
  for (const value of values) total = total.plus(value);
  return total;
}

/** Digits that survive a long chain of 34-digit divisions untouched. */
const RELIABLE_DIGITS = 28;

export const reliable = (value: Decimal): Decimal => value.toSignificantDigits(RELIABLE_DIGITS);

/**
 * Rounds a calculated figure half up for publication. The last digits are dropped first, so that a
 * true tie such as 1000.005 is not lost to a divisor that had no finite expansion.
 */
export function roundHalfUp(value: Decimal, decimals: number): string {
  const rounded = reliable(value).toDecimalPlaces(decimals);
  return (rounded.isZero() ? ZERO : rounded).toFixed(decimals);
}

/** As `roundHalfUp`, from text to text. Only a figure that is close to a tie needs any arithmetic. */
export function roundText(text: DecimalText, decimals: number): string {
  const point = text.indexOf('.');
  const end = point + 1 + decimals;
  const isPlain = point > 0 && text[0] !== '-' && end + 1 < Math.min(text.length, RELIABLE_DIGITS);
  if (!isPlain || text.startsWith('49', end)) return roundHalfUp(new Decimal(text), decimals);
  const kept = text.slice(0, decimals > 0 ? end : point);
  if (text[end]! < '5') return kept;
  const digits = String(toScaled(kept, decimals) + 1n).padStart(decimals + 1, '0');
  return decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
}

/** An exact ratio, such as 7 new shares for 1 old. */
export interface Ratio {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

/** A share count times a ratio, rounded half up to a whole share. */
export function scaleShares(shares: bigint, { numerator, denominator }: Ratio): bigint {
  return (2n * shares * numerator + denominator) / (2n * denominator);
}

/** A decimal as a whole number of 10^-scale. The scale must cover its decimal places. */
export function toScaled(text: DecimalText, scale: number): bigint {
  const point = text.indexOf('.');
  if (point < 0) return BigInt(text + '0'.repeat(scale));
  return BigInt(text.slice(0, point) + text.slice(point + 1).padEnd(scale, '0'));
}

/** The inverse of `toScaled`. It keeps every digit, also beyond the 34th. */
export function fromScaled(units: bigint, scale: number): Decimal {
  return new Decimal(`${units}e-${scale}`);
}

const DIGIT_ZERO = 48;

/** As `fromScaled`, straight to text. */
export function scaledText(units: bigint, scale: number): DecimalText {
  if (units < 0n) return `-${scaledText(-units, scale)}`;
  const digits = String(units).padStart(scale + 1, '0');
  const point = digits.length - scale;
  let end = digits.length;
  while (end > point && digits.charCodeAt(end - 1) === DIGIT_ZERO) end--;
  const whole = digits.slice(0, point);
  return end === point ? whole : `${whole}.${digits.slice(point, end)}`;
}

export function decimalPlaces(text: DecimalText): number {
  const point = text.indexOf('.');
  return point < 0 ? 0 : text.length - point - 1;
}
