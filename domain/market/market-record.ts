import type { TradingCalendar } from '../calendar/trading-calendar';
import type { EventType, Position, Recorded } from '../event';
import type { PriceTable } from './price-table';
import type { SecurityRegister } from './security-register';
import type { DatedTable } from '../record/dated-table';

/** Everything that the ledger knew at one position, as the rules read it. */
export interface MarketRecord {
  readonly head: Position;
  readonly securities: SecurityRegister;
  readonly prices: PriceTable;
  /** The standing events of a type. Those that belong to a family need its id. */
  table<Data>(type: EventType<Data>, family?: string): DatedTable<Data>;
  /** Every event of a type, of any family, standing or not, in the order of the log. */
  eventsOf<Data>(type: EventType<Data>): readonly Recorded<Data>[];
  calendar(name: string): TradingCalendar;
  /** The calendar of each family. */
  calendarsInUse(): TradingCalendar[];
}
