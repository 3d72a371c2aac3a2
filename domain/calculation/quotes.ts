import { Decimal, type DecimalText, scaledText } from '../decimal';
import type { DayCloses } from '../market/price-table';
import { IRREGULAR, PRICE_SCALE, scaleCloses } from '../market/scaled-prices';
import type { SecurityId } from '../market/security';

const NO_PRICE = -1;

export interface SavedQuotes {
  readonly micros: Float64Array;
  readonly irregular: ReadonlyMap<SecurityId, DecimalText>;
  readonly beforeZero: ReadonlyMap<SecurityId, DecimalText>;
}

/** Each security's last close, adjusted for the actions since. */
export class Quotes {
  /** By security: millionths of a dollar, or a negative mark. */
  readonly micros: Float64Array;
  private readonly irregular: Map<SecurityId, DecimalText>;
  private readonly beforeZero: Map<SecurityId, DecimalText>;

  constructor(securityCount: number, saved?: SavedQuotes) {
    this.micros = new Float64Array(securityCount + 1).fill(NO_PRICE);
    if (saved) this.micros.set(saved.micros.subarray(0, securityCount + 1));
    this.irregular = new Map(saved?.irregular);
    this.beforeZero = new Map(saved?.beforeZero);
  }

  has(security: SecurityId): boolean {
    return this.micros[security] !== NO_PRICE;
  }

  /** Whether it has, or before a stated zero had, a price above zero. */
  isUsable(security: SecurityId): boolean {
    return this.micros[security]! > 0 || (this.lastAboveZero(security)?.gt(0) ?? false);
  }

  get(security: SecurityId): Decimal | undefined {
    const text = this.text(security);
    return text === undefined ? undefined : new Decimal(text);
  }

  text(security: SecurityId): DecimalText | undefined {
    const micros = this.micros[security]!;
    if (micros === NO_PRICE) return undefined;
    return micros === IRREGULAR
      ? this.irregular.get(security)
      : scaledText(BigInt(micros), PRICE_SCALE);
  }

  /** The price, or for one that was set to zero, what it was before. */
  lastAboveZero(security: SecurityId): Decimal | undefined {
    const before = this.micros[security] === 0 ? this.beforeZero.get(security) : undefined;
    return before === undefined ? this.get(security) : new Decimal(before);
  }

  set(security: SecurityId, price: Decimal): void {
    const text = price.toString();
    this.micros[security] = price.isNegative() ? IRREGULAR : scaleCloses(text, 1).micros[0]!;
    if (this.micros[security] === IRREGULAR) this.irregular.set(security, text);
  }

  /** Sets a close that may be zero. */
  state(security: SecurityId, price: Decimal): void {
    const before = price.isZero() ? this.lastAboveZero(security) : undefined;
    if (before) this.beforeZero.set(security, before.toString());
    this.set(security, price);
  }

  /** Raises a price, if there is one. */
  add(security: SecurityId, amount: Decimal): void {
    const price = this.get(security);
    if (price) this.set(security, price.plus(amount));
  }

  /** Takes a day's closes, and then the prices stated in their place. */
  take(
    { securities, micros, irregular }: DayCloses,
    stated: ReadonlyMap<SecurityId, DecimalText>,
  ): void {
    for (const [security, price] of stated) {
      const before = price === '0' ? this.lastAboveZero(security) : undefined;
      if (before) this.beforeZero.set(security, before.toString());
    }
    for (let at = 0; at < securities.length; at++) this.micros[securities[at]!] = micros[at]!;
    for (const [at, text] of irregular) this.irregular.set(securities[at]!, text);
    for (const [security, price] of stated) this.set(security, new Decimal(price));
  }

  /** Every price in millionths, the irregular ones rounded to a double. It is for estimates only. */
  approximate(into: Float64Array): void {
    into.set(this.micros);
    for (const [security, text] of this.irregular)
      if (into[security] === IRREGULAR) into[security] = Number(text) * 10 ** PRICE_SCALE;
  }

  save(): SavedQuotes {
    const inUse = [...this.irregular].filter(([security]) => this.micros[security] === IRREGULAR);
    return {
      micros: this.micros.slice(),
      irregular: new Map(inUse),
      beforeZero: new Map(this.beforeZero),
    };
  }
}
