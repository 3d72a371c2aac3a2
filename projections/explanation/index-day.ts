import type { Calculation, IndexClose } from '../../domain/calculation/calculation';
import type { Constituent } from '../../domain/calculation/constituent';
import type { Trade } from '../../domain/calculation/long-short/trade';
import type { MarketState, Opening } from '../../domain/calculation/market-state';
import { addDays, type MarketDate } from '../../domain/calendar/market-date';
import { type Decimal, sum, ZERO } from '../../domain/decimal';
import type { Family } from '../../domain/family/family';
import type { SecurityId } from '../../domain/market/security';
import type { Replay } from '../replay';

/** An index's members at one instant. */
export class Portfolio {
  readonly members: ReadonlyMap<SecurityId, Constituent>;
  /** The sum of the positions' absolute values. Without short positions, the market value. */
  readonly grossValue: Decimal;
  /** At an open, what the day's gain is a return on. */
  readonly capital: Decimal;

  constructor(calculation: Calculation, index: string) {
    const members = calculation.constituents(index);
    this.members = new Map(members.map((each) => [each.security, each]));
    this.grossValue = sum(members.map(({ security }) => this.valueOf(security).abs()));
    this.capital = calculation.capital?.(index) ?? this.grossValue;
  }

  valueOf(security: SecurityId): Decimal {
    const member = this.members.get(security);
    return member ? member.indexShares.times(member.price) : ZERO;
  }

  weightOf(security: SecurityId): Decimal {
    return this.grossValue.isZero() ? ZERO : this.valueOf(security).abs().div(this.grossValue);
  }
}

export type Move = 'joined' | 'left' | 'adjusted' | 'reweighted';

/** What became of a security between two portfolios that no market move lies between. */
export function moveOf(security: SecurityId, from: Portfolio, to: Portfolio): Move | undefined {
  const [before, after] = [from.members.get(security), to.members.get(security)];
  if (!before || !after) return before ? 'left' : after && 'joined';
  if (!before.price.eq(after.price)) return 'adjusted';
  return before.indexShares.eq(after.indexShares) ? undefined : 'reweighted';
}

export function heldInEither(a: Portfolio, b: Portfolio): SecurityId[] {
  return [...new Set([...a.members.keys(), ...b.members.keys()])];
}

/** One index through one trading day. */
export interface IndexDay {
  readonly family: Family;
  readonly index: string;
  readonly opening: Opening;
  /** None on the day on which the index starts, or starts again. */
  readonly previous: IndexClose | undefined;
  readonly close: IndexClose | undefined;
  readonly atPreviousClose: Portfolio;
  readonly atOpen: Portfolio;
  readonly atClose: Portfolio;
  /** At the close. */
  readonly market: MarketState;
  /** Those of the whole family. */
  readonly trades: readonly Trade[];
}

export function watchDay(replay: Replay, family: Family, index: string, day: MarketDate): IndexDay {
  const calculation = replay.calculationAt(family, addDays(day, -1));
  const { market } = calculation;
  const opening = market.copy().open(day);
  const atPreviousClose = new Portfolio(calculation, index);
  calculation.open(day);
  const atOpen = new Portfolio(calculation, index);
  const close = calculation.close().get(index);
  return {
    family,
    index,
    opening,
    previous: replay.levels(family, index, opening.after, opening.after)[0],
    close,
    atPreviousClose,
    atOpen,
    atClose: new Portfolio(calculation, index),
    market,
    trades: calculation.trades ?? [],
  };
}
