import { Decimal, fromScaled, toScaled } from '../../decimal';
import { PRICE_SCALE } from '../../market/scaled-prices';
import type { SecurityId } from '../../market/security';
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

const scaled = (amount: Decimal): bigint => toScaled(amount.toFixed(SCALE), SCALE);

function ladderOf(lots: readonly Lot[]): Rung[] {
  const dearestFirst = lots
    .map((lot) => ({ units: scaled(lot.units), cost: scaled(lot.cost) * MICROS }))
    .filter(({ units }) => units > 0n)
    .map((lot) => ({ ...lot, breakEven: Number((lot.cost + lot.units - 1n) / lot.units) }))
    .sort((a, b) => b.breakEven - a.breakEven);
  let [units, cost] = [0n, 0n];
  return dearestFirst.map((lot) => ({
    breakEven: lot.breakEven,
    units: (units += lot.units),
    cost: (cost += lot.cost),
  }));
}

/** Sums the losses on the lots that stand below their cost, in one product for each security. */
export class LosingLots {
  private readonly ladders = new Map<SecurityId, Rung[]>();
  private readonly stale: Set<SecurityId>;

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
      const ladder = ladderOf(this.lotsOf(security));
      if (ladder.length > 0) this.ladders.set(security, ladder);
      else this.ladders.delete(security);
    }
    this.stale.clear();

    let lost = 0n;
    const irregular: SecurityId[] = [];
    for (const [security, ladder] of this.ladders) {
      const micros = quotes.micros[security]!;
      if (micros < 0) irregular.push(security);
      if (micros < 0 || micros >= ladder[0]!.breakEven) continue;
      const { units, cost } = ladder.findLast(({ breakEven }) => micros < breakEven)!;
      lost += cost - units * BigInt(micros);
    }
    // In a fixed order, since these sums round.
    return irregular
      .sort((a, b) => a - b)
      .flatMap((security) =>
        this.lotsOf(security).map(({ units, cost }) =>
          cost.minus(units.times(quotes.get(security)!)),
        ),
      )
      .reduce((all, loss) => all.plus(Decimal.max(0, loss)), fromScaled(lost, SCALE + PRICE_SCALE));
  }
}
