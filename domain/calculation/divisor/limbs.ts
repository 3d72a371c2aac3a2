/**
 * Exact sums of price × units without a BigInt for each product.
 *
 * Units are cut into 16-bit limbs and a price, which is a whole number below 2^53, into two parts below
 * 2^27. A product is then below 2^43, so 1,024 of them add up to less than 2^53: a double holds every
 * step exactly. The partial sums are put together again as BigInts.
 */
const LIMB_BITS = 16n;
const LIMB_MASK = (1n << LIMB_BITS) - 1n;
const PRICE_BITS = 27n;
const PRICE_BASE = 2 ** 27;
const TERMS_AT_ONCE = 1024;

export class Limbs {
  /** For each limb, least significant first, its value in every slot. */
  private columns: Uint16Array[] = [];
  private capacity = 0;

  constructor(units: readonly bigint[]) {
    this.reserve(units.length);
    units.forEach((each, slot) => this.set(slot, each));
  }

  /** `units` is not negative. */
  set(slot: number, units: bigint): void {
    if (slot >= this.capacity) this.reserve(2 * (slot + 1));
    for (
      let limb = 0, left = units;
      left > 0n || limb < this.columns.length;
      limb++, left >>= LIMB_BITS
    ) {
      (this.columns[limb] ??= new Uint16Array(this.capacity))[slot] = Number(left & LIMB_MASK);
    }
  }

  /** Σ prices[slot] × units[slot] over the first `count` slots. */
  times(prices: Float64Array, count: number): bigint {
    let total = 0n;
    for (let limb = this.columns.length - 1; limb >= 0; limb--) {
      total <<= LIMB_BITS;
      for (let from = 0; from < count; from += TERMS_AT_ONCE) {
        total += partialSum(
          this.columns[limb]!,
          prices,
          from,
          Math.min(count, from + TERMS_AT_ONCE),
        );
      }
    }
    return total;
  }

  private reserve(capacity: number): void {
    this.capacity = capacity;
    this.columns = this.columns.map((column) => {
      const longer = new Uint16Array(capacity);
      longer.set(column);
      return longer;
    });
  }
}

function partialSum(limbs: Uint16Array, prices: Float64Array, from: number, to: number): bigint {
  // Nothing is negative, so a sum that ends below 2^53 was exact at every step.
  let whole = 0;
  for (let slot = from; slot < to; slot++) whole += prices[slot]! * limbs[slot]!;
  if (whole <= Number.MAX_SAFE_INTEGER) return BigInt(whole);

  let low = 0;
  let high = 0;
  for (let slot = from; slot < to; slot++) {
    const upper = Math.floor(prices[slot]! / PRICE_BASE);
    low += (prices[slot]! - upper * PRICE_BASE) * limbs[slot]!;
    high += upper * limbs[slot]!;
  }
  return (BigInt(high) << PRICE_BITS) + BigInt(low);
}
