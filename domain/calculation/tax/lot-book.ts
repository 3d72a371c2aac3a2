import { type Amount, amountOf, amountText, asDecimal } from '../../amount';
import { NO_DATE, addMonths, type MarketDate } from '../../calendar/market-date';
import type { Decimal, DecimalText } from '../../decimal';
import type { SecurityId } from '../../market/security';
import { Basket, type SavedBasket } from '../divisor/basket';
import type { Quotes } from '../quotes';
import { LosingLots } from './losing-lots';
import { add, NOTHING, subtract } from './lot-arithmetic';
import { costOf, type Gains, type Lot, unitsIn } from './lots';

const LONG_HOLDING_MONTHS = 12;

interface Held {
  readonly since: MarketDate;
  readonly shortCost: Amount;
  readonly longCost: Amount;
  readonly lots: readonly Lot[];
}

/** A holding as it is saved: one text, parsed only when the holding is next touched. */
type Packed = [
  since: MarketDate,
  shortCost: DecimalText,
  longCost: DecimalText,
  lots: [MarketDate, DecimalText, DecimalText][],
];

function pack({ since, shortCost, longCost, lots }: Held): string {
  const packed: Packed = [
    since,
    amountText(shortCost),
    amountText(longCost),
    lots.map((lot) => [lot.acquired, amountText(lot.units), amountText(lot.cost)]),
  ];
  return JSON.stringify(packed);
}

function unpack(text: string): Held {
  const [since, shortCost, longCost, lots] = JSON.parse(text) as Packed;
  return {
    since,
    shortCost: amountOf(shortCost),
    longCost: amountOf(longCost),
    lots: lots.map(([acquired, units, cost]) => ({
      acquired,
      units: amountOf(units),
      cost: amountOf(cost),
    })),
  };
}

export interface SavedLots {
  readonly holdings: ReadonlyMap<SecurityId, string>;
  readonly ageing: ReadonlyMap<MarketDate, readonly SecurityId[]>;
  readonly longHeld: SavedBasket;
  readonly costs: readonly [short: DecimalText, long: DecimalText];
  readonly longBy: MarketDate;
}

/**
 * One index's tax lots. It keeps the long-held units as a basket and the costs as two totals, so the
 * daily unrealised gain takes one exact sum and no visit to any lot.
 */
export class LotBook {
  /** Lots acquired on or before this date are long-held. */
  longBy: MarketDate;
  /** Each in the forms that have been needed since it last changed. */
  private readonly holdings = new Map<SecurityId, { text?: string; held?: Held }>();
  /** The securities that have a short-held lot, by its date. */
  private readonly ageing: Map<MarketDate, Set<SecurityId>>;
  private readonly longHeld: Basket;
  private readonly losing: LosingLots;
  private shortCost: Amount;
  private longCost: Amount;

  constructor(saved?: SavedLots) {
    this.longBy = saved?.longBy ?? NO_DATE;
    for (const [security, text] of saved?.holdings ?? []) this.holdings.set(security, { text });
    this.ageing = new Map(
      [...(saved?.ageing ?? [])].map(([date, securities]) => [date, new Set(securities)]),
    );
    this.longHeld = new Basket(saved?.longHeld);
    this.losing = new LosingLots(
      (security) => this.lots(security).filter(({ acquired }) => acquired <= this.longBy),
      this.longHeld.held(),
    );
    this.shortCost = amountOf(saved?.costs[0] ?? '0');
    this.longCost = amountOf(saved?.costs[1] ?? '0');
  }

  held(): SecurityId[] {
    return [...this.holdings.keys()].sort((a, b) => a - b);
  }

  /** The close from which it has been in the index without a break. */
  since(security: SecurityId): MarketDate | undefined {
    return this.holding(security)?.since;
  }

  lots(security: SecurityId): readonly Lot[] {
    return this.holding(security)?.lots ?? [];
  }

  /** Replaces a security's lots. `entered` counts only if it had none. */
  put(security: SecurityId, lots: readonly Lot[], entered: MarketDate): void {
    const old = this.holding(security) ?? { since: entered, shortCost: NOTHING, longCost: NOTHING };
    const long = lots.filter(({ acquired }) => acquired <= this.longBy);
    const short = lots.filter(({ acquired }) => acquired > this.longBy);
    const [shortCost, longCost] = [costOf(short), costOf(long)];
    this.shortCost = add(subtract(this.shortCost, old.shortCost), shortCost);
    this.longCost = add(subtract(this.longCost, old.longCost), longCost);
    if (long.length > 0 || this.longHeld.has(security)) this.losing.changed(security);
    if (long.length > 0) this.longHeld.set(security, amountText(unitsIn(long)));
    else this.longHeld.delete(security);
    for (const { acquired } of short)
      this.ageing.set(acquired, (this.ageing.get(acquired) ?? new Set()).add(security));

    const held = { since: old.since, shortCost, longCost, lots };
    if (lots.length > 0) this.holdings.set(security, { held });
    else this.holdings.delete(security);
  }

  /** Makes long-held the lots that have turned twelve months old by a close. */
  ageTo(day: MarketDate): void {
    this.longBy = addMonths(day, -LONG_HOLDING_MONTHS);
    for (const [acquired, securities] of this.ageing) {
      if (acquired > this.longBy) continue;
      this.ageing.delete(acquired);
      for (const security of securities) this.put(security, this.lots(security), day);
    }
  }

  /** What selling everything would gain, when all of it is worth `value`. */
  unrealised(quotes: Quotes, value: Decimal): Gains {
    const longValue = this.longHeld.value(quotes);
    return {
      short: value.minus(longValue).minus(asDecimal(this.shortCost)),
      long: longValue.minus(asDecimal(this.longCost)),
    };
  }

  /** What the long-held lots that stand below their cost would lose. */
  longLosses(quotes: Quotes): Decimal {
    return this.losing.total(quotes);
  }

  save(): SavedLots {
    const holdings = new Map<SecurityId, string>();
    for (const [security, each] of this.holdings)
      holdings.set(security, (each.text ??= pack(each.held!)));
    return {
      holdings,
      ageing: new Map([...this.ageing].map(([date, securities]) => [date, [...securities]])),
      longHeld: this.longHeld.save(),
      costs: [amountText(this.shortCost), amountText(this.longCost)],
      longBy: this.longBy,
    };
  }

  private holding(security: SecurityId): Held | undefined {
    const each = this.holdings.get(security);
    return each && (each.held ??= unpack(each.text!));
  }
}
