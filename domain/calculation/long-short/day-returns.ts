import { type Decimal, ONE, ZERO } from '../../decimal';
import { COMPOSITE } from '../../family/analysts/portfolios';
import type { Position } from './positions';

type Owner = Pick<Position, 'portfolio' | 'inComposite'>;

export const portfoliosOf = ({ portfolio, inComposite }: Owner): string[] =>
  inComposite ? [portfolio, COMPOSITE] : [portfolio];

/**
 * One day's return of each portfolio: its gain ÷ its exposure. Exposure is the sum of the absolute
 * values at the previous close, because the net value of a long-short book can be nothing.
 */
export class DayReturns {
  private readonly totals = new Map<string, { gain: Decimal; exposure: Decimal }>();

  /** `closing` includes any dividend that went ex. */
  add(owner: Owner & { units: Decimal }, opening: Decimal, closing: Decimal): void {
    const gain = owner.units.times(closing.minus(opening));
    const exposure = owner.units.times(opening).abs();
    for (const portfolio of portfoliosOf(owner)) {
      const total = this.totals.get(portfolio) ?? { gain: ZERO, exposure: ZERO };
      this.totals.set(portfolio, {
        gain: total.gain.plus(gain),
        exposure: total.exposure.plus(exposure),
      });
    }
  }

  /** 1 + the return. A portfolio with nothing in it stands still. */
  growth(portfolio: string): Decimal {
    const total = this.totals.get(portfolio);
    return !total || total.exposure.isZero() ? ONE : ONE.plus(total.gain.div(total.exposure));
  }
}
