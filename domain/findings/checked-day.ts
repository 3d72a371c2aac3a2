import type { Holding } from '../calculation/calculation';
import type { MarketState, Opening } from '../calculation/market-state';
import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import type { CheckParameter } from '../family/check-parameters';
import type { Family } from '../family/family';
import type { StatedShares } from '../family/stated-shares';
import type { SecurityId } from '../market/security';
import type { Effect, Suspicion } from './finding';
import type { LastCloses } from './last-closes';
import type { WatchedIndex } from './watched-index';

/** One family's day, once it has closed, as the checks read it. */
export interface CheckedDay {
  readonly family: Family;
  readonly date: MarketDate;
  readonly opening: Opening;
  readonly market: MarketState;
  /** Those that have a level. */
  readonly indices: readonly WatchedIndex[];
  /** Of any of them. */
  readonly members: readonly SecurityId[];
  readonly lastCloses: LastCloses;
  /** By security, in millionths of a dollar: the adjusted previous close. Negative if there is none. */
  readonly opens: Float64Array;
  /** Likewise, the price at which it counts today. */
  readonly closes: Float64Array;
  /** The prices that stand in place of closes. */
  readonly stated: ReadonlyMap<SecurityId, DecimalText>;
  /** At the previous close, for the securities that have a new figure today. */
  readonly sharesBefore: ReadonlyMap<SecurityId, bigint | undefined>;
  readonly floatsBefore: ReadonlyMap<SecurityId, DecimalText>;
  /** Likewise, for the index shares that are stated today. */
  readonly indexSharesBefore: ReadonlyMap<StatedShares, DecimalText | undefined>;
  holding(security: SecurityId): Holding;
  isMember(security: SecurityId): boolean;
  isIn(index: string, security: SecurityId): boolean;
  threshold(name: CheckParameter): number;
}

export type DayCheck = (day: CheckedDay) => Iterable<Suspicion>;

export const MICROS = 1e6;

export const openOf = ({ opens }: CheckedDay, security: SecurityId): number =>
  opens[security]! / MICROS;

export const closeOf = ({ closes }: CheckedDay, security: SecurityId): number =>
  closes[security]! / MICROS;

export const codeOf = ({ family, date }: CheckedDay, security: SecurityId): string =>
  family.record.securities.on(security, date).code;

/** What so many dollars on a security's price come to, in the index where it weighs most. */
export function effectOf(
  { indices }: CheckedDay,
  security: SecurityId,
  dollars: number,
): Effect | undefined {
  const effects = indices
    .filter(({ members }) => members.has(security))
    .map((index) => ({
      index: index.plan.id,
      points: dollars * index.pointsPerDollar(security),
      level: index.level,
    }));
  return effects.sort((a, b) => Math.abs(b.points / b.level) - Math.abs(a.points / a.level))[0];
}
