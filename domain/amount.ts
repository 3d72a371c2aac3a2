import {
  Decimal,
  decimalPlaces,
  type DecimalText,
  fromScaled,
  type Ratio,
  scaledText,
  toScaled,
} from './decimal';

/** An exact amount: `units` of 10^-`scale`. Far quicker to work with than a `Decimal`. */
export interface Amount {
  readonly units: bigint;
  readonly scale: number;
}

const POWERS_OF_TEN: bigint[] = [];
export const tenTo = (power: number): bigint => (POWERS_OF_TEN[power] ??= 10n ** BigInt(power));

export function amountOf(text: DecimalText): Amount {
  const scale = decimalPlaces(text);
  return { units: toScaled(text, scale), scale };
}

export const asAmount = (figure: Decimal): Amount => amountOf(figure.toString());

export const amountText = ({ units, scale }: Amount): DecimalText => scaledText(units, scale);

export const asDecimal = ({ units, scale }: Amount): Decimal => fromScaled(units, scale);

/** Places beyond the scale are cut off. */
export function unitsAt({ units, scale }: Amount, to: number): bigint {
  if (to === scale) return units;
  return to > scale ? units * tenTo(to - scale) : units / tenTo(scale - to);
}

export function equals(a: Amount, b: Amount): boolean {
  const scale = Math.max(a.scale, b.scale);
  return unitsAt(a, scale) === unitsAt(b, scale);
}

export const times = (a: Amount, b: Amount): Amount => ({
  units: a.units * b.units,
  scale: a.scale + b.scale,
});

export function plus(a: Amount, b: Amount): Amount {
  const scale = Math.max(a.scale, b.scale);
  return { units: unitsAt(a, scale) + unitsAt(b, scale), scale };
}

export function quotient(above: Amount, below: Amount): Ratio {
  const scale = Math.max(above.scale, below.scale);
  return { numerator: unitsAt(above, scale), denominator: unitsAt(below, scale) };
}

/** Rounded half away from zero, if it has more places. */
export function toPlaces(amount: Amount, places: number): Amount {
  const { units, scale } = amount;
  if (scale <= places) return amount;
  const half = 5n * tenTo(scale - places - 1);
  return {
    units: (units < 0n ? units - half : units + half) / tenTo(scale - places),
    scale: places,
  };
}

const DIGITS = Decimal.precision;

/** Rounded as a `Decimal` is: half away from zero, to 34 significant digits. */
export function significant(amount: Amount): Amount {
  const { units, scale } = amount;
  const size = units < 0n ? -units : units;
  let extra = 0;
  while (size >= tenTo(DIGITS + extra)) extra++;
  if (extra === 0) return amount;
  const rounded = toPlaces(amount, scale - extra);
  return rounded.scale >= 0 ? rounded : { units: unitsAt(rounded, 0), scale: 0 };
}

/** A ratio's value, to the digit as `Decimal` divides. */
export function divided({ numerator, denominator }: Ratio): Amount {
  if (numerator === 0n) return { units: 0n, scale: 0 };
  // The estimate only says how many places give a digit or two more than are kept.
  const scale = Math.max(0, DIGITS + 1 - Math.floor(magnitude(numerator) - magnitude(denominator)));
  return significant({ units: (numerator * tenTo(scale)) / denominator, scale });
}

function magnitude(whole: bigint): number {
  const size = Math.abs(Number(whole));
  return size === Infinity ? 300 + magnitude(whole / tenTo(300)) : Math.log10(size);
}
