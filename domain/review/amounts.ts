import { Decimal, decimalPlaces, type DecimalText, type Ratio, toScaled, ZERO } from '../decimal';

/** An exact amount: `units` of 10^-`scale`. Far quicker to add and multiply than a `Decimal`. */
export interface Amount {
  readonly units: bigint;
  readonly scale: number;
}

/** Estimates are good to about 1e-15. Any that lie closer than this are compared exactly. */
const TOO_CLOSE = 1e-12;

export function amountOf(text: DecimalText): Amount {
  const scale = decimalPlaces(text);
  return { units: toScaled(text, scale), scale };
}

export const times = (a: Amount, b: Amount): Amount => ({
  units: a.units * b.units,
  scale: a.scale + b.scale,
});

export function plus(a: Amount, b: Amount): Amount {
  const scale = Math.max(a.scale, b.scale);
  return { units: rescaled(a, scale) + rescaled(b, scale), scale };
}

function rescaled({ units, scale }: Amount, to: number): bigint {
  return to === scale ? units : units * 10n ** BigInt(to - scale);
}

export function quotient(above: Amount, below: Amount): Ratio {
  const scale = Math.max(above.scale, below.scale);
  return { numerator: rescaled(above, scale), denominator: rescaled(below, scale) };
}

function compare(a: Ratio, b: Ratio): number {
  const gap = a.numerator * b.denominator - b.numerator * a.denominator;
  return gap === 0n ? 0 : gap > 0n ? 1 : -1;
}

/**
 * The middle value, or the mean of the middle two, of those whose estimate is not NaN. Estimates only
 * rule out what is surely above or below the middle. The rest is ordered, and averaged, exactly.
 */
export function medianOf(
  estimates: Float64Array,
  exact: (at: number) => Ratio,
): Decimal | undefined {
  const sorted = estimates.slice().sort();
  let count = sorted.length;
  while (count > 0 && Number.isNaN(sorted[count - 1])) count--;
  if (count === 0) return undefined;
  const [lowAt, highAt] = [(count - 1) >> 1, count >> 1];
  const [floor, ceiling] = [sorted[lowAt]! * (1 - TOO_CLOSE), sorted[highAt]! * (1 + TOO_CLOSE)];
  if (ceiling === 0) return ZERO;

  let below = 0;
  const middle: Ratio[] = [];
  for (let at = 0; at < estimates.length; at++) {
    if (estimates[at]! < floor) below++;
    else if (estimates[at]! <= ceiling) middle.push(exact(at));
  }
  middle.sort(compare);
  const [low, high] = [middle[lowAt - below]!, middle[highAt - below]!];
  const numerator = low.numerator * high.denominator + high.numerator * low.denominator;
  return new Decimal(String(numerator)).div(String(2n * low.denominator * high.denominator));
}
