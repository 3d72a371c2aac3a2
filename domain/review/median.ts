import { asDecimal, divided } from '../amount';
import { type Decimal, type Ratio, ZERO } from '../decimal';

/** Estimates are good to about 1e-15. Any that lie closer than this are compared exactly. */
const TOO_CLOSE = 1e-12;

/** Where estimates are sorted. A review takes tens of thousands of medians. */
let room = new Float64Array(0);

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
  if (room.length < estimates.length) room = new Float64Array(2 * estimates.length);
  room.set(estimates);
  const sorted = room.subarray(0, estimates.length).sort();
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
  if (low === high) return asDecimal(divided(low));
  const numerator = low.numerator * high.denominator + high.numerator * low.denominator;
  return asDecimal(divided({ numerator, denominator: 2n * low.denominator * high.denominator }));
}
