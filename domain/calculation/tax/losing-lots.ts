import { type Amount, asDecimal, toPlaces, unitsAt } from '../../amount';
import { Decimal, fromScaled } from '../../decimal';
import { PRICE_SCALE } from '../../market/scaled-prices';
import type { SecurityId } from '../../market/security';
import { Basket } from '../divisor/basket';
import type { Quotes } from '../quotes';
import type { Lot } from './lots';

/** Units and costs are summed as whole numbers of 10^-18. */
const SCALE = 18;
const MICROS = 10n ** BigInt(PRICE_SCALE);

/** A lot and all the dearer ones of its security, which lose whenever it does. */
interface Rung {
  /** The lowest price, in millionths, at which this lot makes no loss. */
  readonly breakEven: number;
  readonly units: bigint;
  /** In units of `units` × a price in millionths. */
  readonly cost: bigint;
}

const scaled = (amount: Amount): bigint => unitsAt(toPlaces(amount, SCALE), SCALE);

function ladderOf(lots: readonly Lot[]): Rung[] {
  const dearestFirst = lots
    .map((lot) => ({ units: scaled(lot.units), cost: scaled(lot.cost) * MICROS }))
    .filter(({ units }) => units > 0n)
    .map(({ units, cost }) => ({ units, cost, breakEven: Number((cost + units - 1n) / units) }))
    .sort((a, b) => b.breakEven - a.breakEven);
  let [units, cost] = [0n, 0n];
  return dearestFirst.map((lot) => ({
    breakEven: lot.breakEven,
    units: (units += lot.units),
    cost: (cost += lot.cost),
  }));
}

/** A security's ladder, and the prices between which the same of its lots lose. */
interface Standing {
  readonly security: SecurityId;
  readonly ladder: readonly Rung[];
  from: number;
  below: number;
  /** Of the lots that lose. */
  cost: bigint;
}

/**
 * Sums the losses on the lots that stand below their cost. Those lots are kept as a basket, which
 * changes only where a price crosses a lot's cost.
 */
export class LosingLots {
  private readonly standings = new Map<SecurityId, Standing>();
  private readonly stale: Set<SecurityId>;
  private readonly losing = new Basket();
  private cost = 0n;

  constructor(
    private readonly lotsOf: (security: SecurityId) => readonly Lot[],
    held: Iterable<SecurityId>,
  ) {
    this.stale = new Set(held);
  }

  changed(security: SecurityId): void {
    this.stale.add(security);
  }

  total(quotes: Quotes): Decimal {
    for (const security of this.stale) {
      this.cost -= this.standings.get(security)?.cost ?? 0n;
      this.losing.delete(security);
      const ladder = ladderOf(this.lotsOf(security));
      if (ladder.length === 0) this.standings.delete(security);
      else this.standings.set(security, { security, ladder, from: 0, below: 0, cost: 0n });
    }
    this.stale.clear();

    const irregular: SecurityId[] = [];
    for (const standing of this.standings.values()) {
      const micros = quotes.micros[standing.security]!;
      if (micros < 0) irregular.push(standing.security);
      if (micros < standing.from || micros >= standing.below)
        this.place(standing, micros < 0 ? Infinity : micros);
    }
    const lost = this.cost - this.losing.exactValue(quotes).units;
    // In a fixed order, since these sums round.
    return irregular
      .sort((a, b) => a - b)
      .flatMap((security) =>
        this.lotsOf(security).map(({ units, cost }) =>
          asDecimal(cost).minus(asDecimal(units).times(quotes.get(security)!)),
        ),
      )
      .reduce((all, loss) => all.plus(Decimal.max(0, loss)), fromScaled(lost, SCALE + PRICE_SCALE));
  }

  private place(standing: Standing, micros: number): void {
    const { security, ladder } = standing;
    const last = ladder.findLastIndex(({ breakEven }) => micros < breakEven);
    const rung = ladder[last];
    if (rung) this.losing.set(security, '1', rung.units);
    else this.losing.delete(security);
    this.cost += (rung?.cost ?? 0n) - standing.cost;
    standing.cost = rung?.cost ?? 0n;
    standing.from = Math.max(0, ladder[last + 1]?.breakEven ?? 0);
    standing.below = rung?.breakEven ?? Infinity;
  }
}
