import { type Amount, asDecimal, significant, tenTo } from '../../amount';
import { type Decimal, decimalPlaces, type DecimalText, scaledText, toScaled } from '../../decimal';
import { PRICE_SCALE } from '../../market/scaled-prices';
import type { SecurityId } from '../../market/security';
import type { Quotes } from '../quotes';
import { Limbs } from './limbs';

export interface SavedBasket {
  readonly securities: readonly SecurityId[];
  readonly units: readonly bigint[];
  readonly scale: number;
}

/** Room for one basket's prices, by slot. It is filled anew for each sum. */
let prices = new Float64Array(0);

/** An index's shares of each member, as whole numbers at one scale, so that its value is exact. */
export class Basket {
  private readonly securities: SecurityId[];
  private readonly slots = new Map<SecurityId, number>();
  private units: bigint[];
  private scale: number;
  /** The units again, cut up for summing. Made when first needed. */
  private limbs: Limbs | undefined;

  constructor(saved?: SavedBasket) {
    this.securities = [...(saved?.securities ?? [])];
    this.units = [...(saved?.units ?? [])];
    this.scale = saved?.scale ?? 0;
    this.securities.forEach((security, slot) => this.slots.set(security, slot));
  }

  get size(): number {
    return this.securities.length;
  }

  /** In order of identity, which does not depend on how the basket came to be. */
  held(): SecurityId[] {
    return this.securities.toSorted((a, b) => a - b);
  }

  has(security: SecurityId): boolean {
    return this.slots.has(security);
  }

  get(security: SecurityId): Decimal {
    return asDecimal(this.amount(security));
  }

  amount(security: SecurityId): Amount {
    return { units: this.units[this.slots.get(security)!]!, scale: this.scale };
  }

  text(security: SecurityId): DecimalText {
    return scaledText(this.units[this.slots.get(security)!]!, this.scale);
  }

  /** A holding times a whole number, cut off to a whole number. */
  times(security: SecurityId, amount: bigint): bigint {
    return (this.units[this.slots.get(security)!]! * amount) / tenTo(this.scale);
  }

  /** Holds `count` × `weight` of a security. */
  set(security: SecurityId, weight: DecimalText, count: bigint = 1n): void {
    const places = decimalPlaces(weight);
    if (places > this.scale) {
      const finer = tenTo(places - this.scale);
      this.units = this.units.map((units) => units * finer);
      this.scale = places;
      this.limbs = undefined;
    }
    if (!this.has(security)) this.slots.set(security, this.securities.push(security) - 1);
    this.put(this.slots.get(security)!, count * toScaled(weight, this.scale));
  }

  delete(security: SecurityId): void {
    const slot = this.slots.get(security);
    if (slot === undefined) return;
    const [moved, units] = [this.securities.pop()!, this.units.pop()!];
    this.slots.delete(security);
    if (moved === security) return;
    this.securities[slot] = moved;
    this.put(slot, units);
    this.slots.set(moved, slot);
  }

  /** Σ price × index shares, summed without rounding and then rounded once, to 34 digits. */
  value(quotes: Quotes): Decimal {
    return asDecimal(significant(this.exactValue(quotes)));
  }

  exactValue(quotes: Quotes): Amount {
    const { securities, units } = this;
    const { micros } = quotes;
    const irregular: number[] = [];
    if (prices.length < securities.length) prices = new Float64Array(2 * securities.length);
    for (let slot = 0; slot < securities.length; slot++) {
      const price = micros[securities[slot]!]!;
      prices[slot] = price < 0 ? 0 : price;
      if (price < 0) irregular.push(slot);
    }
    let total = (this.limbs ??= new Limbs(units)).times(prices, securities.length);
    let priceScale = PRICE_SCALE;
    for (const slot of irregular) {
      const price = quotes.get(securities[slot]!)!.toString();
      const places = Math.max(priceScale, decimalPlaces(price));
      total = total * tenTo(places - priceScale) + toScaled(price, places) * units[slot]!;
      priceScale = places;
    }
    return { units: total, scale: priceScale + this.scale };
  }

  save(): SavedBasket {
    return { securities: [...this.securities], units: [...this.units], scale: this.scale };
  }

  private put(slot: number, units: bigint): void {
    this.units[slot] = units;
    this.limbs?.set(slot, units);
  }
}
