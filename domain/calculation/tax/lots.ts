import { type Amount, asDecimal, toPlaces } from '../../amount';
import type { MarketDate } from '../../calendar/market-date';
import { type Decimal, sum, ZERO } from '../../decimal';
import { add, multiply, NOTHING, proportion, subtract } from './lot-arithmetic';

/** Shares bought together, and what they cost in all. A holding's lots are kept oldest first. */
export interface Lot<Figure = Amount> {
  readonly acquired: MarketDate;
  readonly units: Figure;
  readonly cost: Figure;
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
const fixed = (amount: Amount): Amount => toPlaces(amount, PLACES);

export const unitsIn = (lots: readonly Lot[]): Amount =>
  lots.map(({ units }) => units).reduce(add, NOTHING);
export const costOf = (lots: readonly Lot[]): Amount =>
  lots.map(({ cost }) => cost).reduce(add, NOTHING);

export function bought(acquired: MarketDate, units: Amount, price: Amount): Lot {
  return { acquired, units, cost: fixed(multiply(units, price)) };
}

/** The same purchases after an action that multiplies their units or divides their cost. */
export function rescaled(
  lots: readonly Lot[],
  units: (held: Amount) => Amount,
  cost: (lot: Lot) => Amount,
): Lot[] {
  return lots.map((lot) => ({
    acquired: lot.acquired,
    units: fixed(units(lot.units)),
    cost: fixed(cost(lot)),
  }));
}

/** Takes units first in, first out. */
export function takeOldest(lots: readonly Lot[], units: Amount): { taken: Lot[]; left: Lot[] } {
  const taken: Lot[] = [];
  const left = [...lots];
  for (
    let wanted = units;
    wanted.units > 0n && left.length > 0;
    wanted = subtract(wanted, taken.at(-1)!.units)
  ) {
    const lot = left.shift()!;
    const rest = subtract(lot.units, wanted);
    if (rest.units <= 0n) {
      taken.push(lot);
    } else {
      const cost = fixed(proportion(lot.cost, wanted, lot.units));
      taken.push({ ...lot, units: wanted, cost });
      left.unshift({ ...lot, units: rest, cost: subtract(lot.cost, cost) });
    }
  }
  return { taken, left };
}

export const partOf = (lots: readonly Lot[], fraction: Amount): Amount =>
  fixed(multiply(unitsIn(lots), fraction));

/** What selling each lot at a price gains. Those acquired on or before `longBy` are long-held. */
export function gainsOn(lots: readonly Lot[], price: Amount, longBy: MarketDate): Gains[] {
  return lots.map(({ acquired, units, cost }) => {
    const gain = asDecimal(subtract(multiply(units, price), cost));
    return acquired <= longBy ? { short: ZERO, long: gain } : { short: gain, long: ZERO };
  });
}

export function total(gains: readonly Gains[]): Gains {
  return { short: sum(gains.map(({ short }) => short)), long: sum(gains.map(({ long }) => long)) };
}
