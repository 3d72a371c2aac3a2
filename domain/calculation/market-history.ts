import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import type { Family } from '../family/family';
import { ABSENT } from '../market/closes';
import type { SecurityId } from '../market/security';
import type { MarketState, Opening } from './market-state';

/** One trading day of the whole market. `market` moves on with the next day, so read it at once. */
export interface MarketDay {
  readonly date: MarketDate;
  /** At this day's close. */
  readonly market: MarketState;
  readonly opening: Opening;
  /** Whether any close at all is recorded for this day. */
  readonly priced: boolean;
  /** Whether a security has a row. Without one it did not trade, and keeps its last close. */
  hasRow(security: SecurityId): boolean;
  /** As reported. Nothing, if there is no row or the row has no volume. */
  volume(security: SecurityId): DecimalText | undefined;
  /** Value traded, if it was reported. Otherwise it is close × volume. */
  value(security: SecurityId): DecimalText | undefined;
}

/** Every trading day of a range, going on from a copy of the market at an earlier close. */
export function* marketHistory(
  family: Family,
  before: MarketState,
  from: MarketDate,
  through: MarketDate,
): Generator<MarketDay> {
  const market = before.copy(family);
  const { prices, securities: register } = family.record;
  for (const date of family.calendar.tradingDays(from, through)) {
    const opening = market.open(date);
    market.close();
    const { securities } = prices.closes(date);
    const rowOf = new Int32Array(register.count + 1).fill(-1);
    securities.forEach((security, row) => (rowOf[security] = row));
    const { volumes, values } = prices.columns(date);
    const reader = (column: string | undefined): MarketDay['volume'] => {
      const entries = column?.split(' ') ?? [];
      return (security) => {
        const entry = rowOf[security]! < 0 ? undefined : entries[rowOf[security]!];
        return entry === ABSENT ? undefined : entry;
      };
    };
    yield {
      date,
      market,
      opening,
      priced: securities.length > 0,
      hasRow: (security) => rowOf[security]! >= 0,
      volume: reader(volumes),
      value: reader(values),
    };
  }
}
