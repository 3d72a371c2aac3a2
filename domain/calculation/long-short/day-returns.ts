import { Decimal, ONE, ZERO } from '../../decimal';
import { COMPOSITE } from '../../family/analysts/portfolios';
import type { Position } from './positions';

type Owner = Pick<Position, 'portfolio' | 'inComposite'>;
type Stake = Owner & Pick<Position, 'units' | 'committed'>;

export const portfoliosOf = ({ portfolio, inComposite }: Owner): string[] =>
  inComposite ? [portfolio, COMPOSITE] : [portfolio];

/**
 * One day's return of each portfolio: its gain ÷ its positions' capital at the previous close. The
 * net value of a long-short book would not do, as it can be nothing.
 */
export class DayReturns {
  private readonly gains = new Map<string, Decimal>();
  private readonly capitals = new Map<string, Decimal>();

  /** `shortCapital` is the parameter of that name. */
  constructor(private readonly shortCapital: string) {}

  /** A short's capital is what was committed plus its gain since, and never below zero. */
  open(stake: Stake, price: Decimal): void {
    const value = stake.units.times(price).abs();
    const isCommitted = stake.units.isNegative() && this.shortCapital === 'committed';
    const capital = isCommitted ? Decimal.max(ZERO, stake.committed.times(2).minus(value)) : value;
    add(this.capitals, stake, capital);
  }

  /** `move` includes any dividend that went ex. */
  close(stake: Stake, move: Decimal): void {
    add(this.gains, stake, stake.units.times(move));
  }

  /** Nothing, for a portfolio that held no position. */
  capital(portfolio: string): Decimal | undefined {
    return this.capitals.get(portfolio);
  }

  /** 1 + the return. A portfolio without capital stands still. */
  growth(portfolio: string): Decimal {
    const capital = this.capital(portfolio);
    return !capital || capital.isZero() ? ONE : ONE.plus(this.gains.get(portfolio)!.div(capital));
  }
}

function add(totals: Map<string, Decimal>, owner: Owner, amount: Decimal): void {
  for (const portfolio of portfoliosOf(owner))
    totals.set(portfolio, (totals.get(portfolio) ?? ZERO).plus(amount));
}
