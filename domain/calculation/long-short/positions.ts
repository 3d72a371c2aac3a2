import { NO_DATE, type MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, ZERO } from '../../decimal';
import type { Position as EventPosition } from '../../event';
import type { SecurityId } from '../../market/security';
import type { SecurityRegister } from '../../market/security-register';
import type { Quotes } from '../quotes';
import type { Stance } from '../../family/analysts/coverage';
import type { Trade, TradeCause } from './trade';

/** A dividend that has gone ex and is not yet paid. A short position's is negative: it is owed. */
export interface Accrual {
  readonly cash: DecimalText;
  readonly paid: MarketDate;
  readonly event: EventPosition;
}

/** The one holding of a covered security. */
export interface Position {
  readonly security: SecurityId;
  stance: Stance;
  portfolio: string;
  inComposite: boolean;
  /** Negative when it is short. Zero until it is first traded. */
  units: Decimal;
  /** The dollars put into it when it was last traded to its size, short or long. */
  committed: Decimal;
  accruals: readonly Accrual[];
  /** It is to be brought to its stance's size, at the first close at which it can be traded. */
  due: TradeCause | undefined;
}

export type SavedPosition = Omit<Position, 'units' | 'committed'> &
  Readonly<Record<'units' | 'committed', DecimalText>>;

/** Every position, and the transactions that change them. Each is priced at the current quote. */
export class Positions {
  /** The transactions of the latest day. */
  trades: Trade[] = [];
  /** The date that transactions are given. */
  date: MarketDate = NO_DATE;
  private readonly held = new Map<SecurityId, Position>();

  constructor(
    private readonly quotes: Quotes,
    private readonly register: () => SecurityRegister,
    saved: readonly SavedPosition[] = [],
  ) {
    for (const each of saved)
      this.add({ ...each, units: new Decimal(each.units), committed: new Decimal(each.committed) });
  }

  all(): Position[] {
    return [...this.held.values()];
  }

  /** Those that have been traded. */
  invested(): Position[] {
    return this.all().filter(({ units }) => !units.isZero());
  }

  get(security: SecurityId): Position | undefined {
    return this.held.get(security);
  }

  priceOf({ security }: Position): Decimal {
    return this.quotes.get(security) ?? ZERO;
  }

  add(position: Position): void {
    this.held.set(position.security, position);
  }

  /** Trades to a market value, which is negative for a short position. */
  tradeTo(position: Position, value: Decimal, why: TradeCause): void {
    this.settle(position, why);
    const units = value.isZero() ? ZERO : value.div(this.priceOf(position));
    this.changeUnits(position, units.gt(position.units) ? 'buy' : 'sell', units, why);
    position.committed = value.abs();
    position.due = undefined;
  }

  closeOut(position: Position, why: TradeCause): void {
    this.tradeTo(position, ZERO, why);
    this.held.delete(position.security);
  }

  /** The holding keeps its units and its accruals. */
  transfer(position: Position, portfolio: string, why: TradeCause): void {
    if (position.portfolio === portfolio) return;
    const { units } = position;
    this.changeUnits(position, 'transfer-out', ZERO, why);
    position.portfolio = portfolio;
    this.changeUnits(position, 'transfer-in', units, why);
  }

  accrue(position: Position, accrual: Accrual): void {
    position.accruals = [...position.accruals, accrual];
    const why = { cause: 'dividend', event: accrual.event } as const;
    this.note(position, 'accrue', why, { value: new Decimal(accrual.cash) });
  }

  /** Turns the dividends that are paid by now into units. A short position grows by what it owes. */
  reinvest(position: Position): void {
    const price = this.priceOf(position);
    if (price.isZero()) return;
    for (const { cash, event } of position.accruals.filter(({ paid }) => paid <= this.date)) {
      const units = position.units.plus(new Decimal(cash).div(price));
      this.changeUnits(position, 'reinvest', units, { cause: 'dividend', event });
    }
    position.accruals = position.accruals.filter(({ paid }) => paid > this.date);
  }

  changeUnits(position: Position, action: Trade['action'], to: Decimal, why: TradeCause): void {
    const units = to.minus(position.units);
    position.units = to;
    if (units.isZero()) return;
    const value = action === 'adjust' ? ZERO : units.times(this.priceOf(position));
    this.note(position, action, why, { units, value });
  }

  save(): SavedPosition[] {
    return this.all().map((each) => ({
      ...each,
      units: each.units.toString(),
      committed: each.committed.toString(),
    }));
  }

  /** Accruals that are settled in cash buy nothing. */
  private settle(position: Position, why: TradeCause): void {
    for (const { cash } of position.accruals)
      this.note(position, 'settle', why, { value: new Decimal(cash) });
    position.accruals = [];
  }

  private note(
    position: Position,
    action: Trade['action'],
    why: TradeCause,
    { units = ZERO, value }: { units?: Decimal; value: Decimal },
  ): void {
    const { date } = this;
    const { code } = this.register().on(position.security, date);
    const { portfolio } = position;
    const price = this.priceOf(position);
    this.trades.push({ date, portfolio, code, action, units, price, value, ...why });
  }
}
