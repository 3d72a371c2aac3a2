import { Decimal, roundHalfUp, sum, ZERO } from '../../domain/decimal';

export const POINT_DECIMALS = 12;

export const rounded = (figure: Decimal, decimals: number): Decimal =>
  new Decimal(roundHalfUp(figure, decimals));

/**
 * Rounds the parts of a move so that they add up, digit for digit, to the move between its rounded
 * ends. The running total is what is rounded, so no part is out by more than one in the last place.
 */
export function exactParts(
  from: Decimal,
  to: Decimal,
  parts: readonly Decimal[],
  decimals: number,
): Decimal[] {
  const last = parts.findLastIndex((part) => !part.isZero());
  let total = from;
  let shown = rounded(from, decimals);
  return parts.map((part, at) => {
    total = total.plus(part);
    const before = shown;
    shown = rounded(at >= last ? to : total, decimals);
    return shown.minus(before);
  });
}

/** Far above the error of 34-digit arithmetic, and far below anything that is shown. */
const NOISE = new Decimal('1e-24');

/** What the parts leave of a move unexplained. */
export function remainderOf(from: Decimal, to: Decimal, parts: readonly Decimal[]): Decimal {
  const left = to.minus(from).minus(sum(parts));
  return left.abs().lte(Decimal.max(from.abs(), to.abs()).times(NOISE)) ? ZERO : left;
}
