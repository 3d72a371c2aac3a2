import { type Amount, unitsAt } from '../../amount';
import { type Decimal, type DecimalText, scaledText, toScaled } from '../../decimal';

/**
 * A decimal as a whole number of 10^-40. A family has hundreds of variants, and each takes two products
 * a day: in whole numbers those cost a fifth of what `Decimal` does, and keep more of their digits.
 */
export type Fixed = bigint;

const PLACES = 40;
export const FIXED_ONE: Fixed = 10n ** BigInt(PLACES);
const HALF = FIXED_ONE / 2n;

/** Places beyond the last are cut off. */
export function textToFixed(text: DecimalText): Fixed {
  const point = text.indexOf('.');
  return toScaled(point < 0 ? text : text.slice(0, point + 1 + PLACES), PLACES);
}

export const toFixed = (value: Decimal): Fixed => textToFixed(value.toString());

export const amountToFixed = (amount: Amount): Fixed => unitsAt(amount, PLACES);

/** Rounds half away from zero, at the last place. */
export function product(a: Fixed, b: Fixed): Fixed {
  const exact = a * b;
  return (exact < 0n ? exact - HALF : exact + HALF) / FIXED_ONE;
}

/** `a` ÷ `b`, cut off at the last place. */
export const quotient = (a: Fixed, b: Fixed): Fixed => (a * FIXED_ONE) / b;

export const fixedText = (value: Fixed): DecimalText => scaledText(value, PLACES);
