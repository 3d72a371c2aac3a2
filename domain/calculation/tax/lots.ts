import type { MarketDate } from '../../calendar/market-date';
import { type Decimal, sum, ZERO } from '../../decimal';

/** Shares bought together, and what they cost in all. A holding's lots are kept oldest first. */
export interface Lot {
  readonly acquired: MarketDate;
  readonly units: Decimal;
  readonly cost: Decimal;
}

/** Capital gains before any discount, by how long the shares were held. A loss is negative. */
export interface Gains {
  readonly short: Decimal;
  /** On shares held for twelve months or more. */
  readonly long: Decimal;
}

export const NO_GAINS: Gains = { short: ZERO, long: ZERO };

/** Lots are kept to a fixed number of places, so that adding them up never rounds. */
const PLACES = 12;
const fixed = (amount: Decimal): Decimal => amount.toDecimalPlaces(PLACES);

export const unitsIn = (lots: readonly Lot[]): Decimal => sum(lots.map(({ units }) => units));
export const costOf = (lots: readonly Lot[]): Decimal => sum(lots.map(({ cost }) => cost));

export function bought(acquired: MarketDate, units: Decimal, price: Decimal): Lot {
  return { acquired, units, cost: fixed(units.times(price)) };
}

/** The same purchases after an action that multiplies their units or divides their cost. */
export function rescaled(
  lots: readonly Lot[],
  units: (held: Decimal) => Decimal,
  cost: (lot: Lot) => Decimal,
): Lot[] {
  return lots.map((lot) => ({
    acquired: lot.acquired,
    units: fixed(units(lot.units)),
    cost: fixed(cost(lot)),
  }));
}

/** Takes units first in, first out. */
export function takeOldest(lots: readonly Lot[], units: Decimal): { taken: Lot[]; left: Lot[] } {
  const taken: Lot[] = [];
  const left = [...lots];
  for (
    let wanted = units;
    wanted.gt(0) && left.length > 0;
    wanted = wanted.minus(taken.at(-1)!.units)
  ) {
    const lot = left.shift()!;
    if (lot.units.lte(wanted)) {
      taken.push(lot);
    } else {
      const cost = fixed(lot.cost.times(wanted).div(lot.units));
      taken.push({ ...lot, units: wanted, cost });
      left.unshift({ ...lot, units: lot.units.minus(wanted), cost: lot.cost.minus(cost) });
    }
  }
  return { taken, left };
}

export const partOf = (lots: readonly Lot[], fraction: Decimal): Decimal =>
  fixed(unitsIn(lots).times(fraction));

/** What selling each lot at a price gains. Those acquired on or before `longBy` are long-held. */
export function gainsOn(lots: readonly Lot[], price: Decimal, longBy: MarketDate): Gains[] {
  return lots.map(({ acquired, units, cost }) => {
    const gain = units.times(price).minus(cost);
    return acquired <= longBy ? { short: ZERO, long: gain } : { short: gain, long: ZERO };
  });
}

export function total(gains: readonly Gains[]): Gains {
  return { short: sum(gains.map(({ short }) => short)), long: sum(gains.map(({ long }) => long)) };
}
