import { type Amount, divided, plus, quotient, significant, times } from '../../amount';

/*
 * Each step gives the 34 digits that `Decimal` would. A family holds tens of thousands of lots, and
 * whole numbers work through them several times as fast.
 */

export const NOTHING: Amount = { units: 0n, scale: 0 };

export const add = (a: Amount, b: Amount): Amount => significant(plus(a, b));

export const negate = ({ units, scale }: Amount): Amount => ({ units: -units, scale });

export const subtract = (a: Amount, b: Amount): Amount => add(a, negate(b));

export const multiply = (a: Amount, b: Amount): Amount => significant(times(a, b));

/** `amount` × `part` ÷ `whole`. */
export const proportion = (amount: Amount, part: Amount, whole: Amount): Amount =>
  divided(quotient(multiply(amount, part), whole));
