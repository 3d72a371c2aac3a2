import { Decimal } from '../decimal';

/** Rounded down, so that a figure under a floor never reads as the floor itself. */
export const percent = (fraction: Decimal | string): string =>
  `${new Decimal(fraction).times(100).toDecimalPlaces(2, Decimal.ROUND_DOWN)}%`;

export const millions = (dollars: Decimal): string => `A$${dollars.div(1e6).toFixed(1)}m`;

const CODES_NAMED = 20;

/** The first few codes of a list, and how many more there are. */
export function someOf(codes: readonly string[]): string {
  const more = codes.length - CODES_NAMED;
  return codes.toSorted().slice(0, CODES_NAMED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
