import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import type { SecurityId } from '../market/security';

/** A company that a decision brings into some indices on a day. */
export interface Entry {
  readonly security: SecurityId;
  readonly indices: readonly string[];
  readonly day: MarketDate;
}

/** How an entrant falls short of its rulebook's float screen, where no exception covers it. */
export interface FloatShortfall {
  /** The rule that an exception would have to set aside. */
  readonly rule: string;
  readonly reason: string;
  /** What the rules would weigh it with. */
  readonly iwf: DecimalText;
  /** The methodology makes it ineligible outright, and leaves the committee no discretion. */
  readonly isBarred?: boolean;
}
