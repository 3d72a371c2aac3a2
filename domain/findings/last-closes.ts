import type { MarketDate } from '../calendar/market-date';
import type { Family } from '../family/family';
import { lastTradeReported } from '../market/facts/last-trades';
import type { SecurityId } from '../market/security';

const UNSEEN = -(2 ** 31);

/** A security's last close before the present day. */
export interface LastClose {
  readonly date: MarketDate;
  /** The family's priced days between that one and the present. */
  readonly missed: number;
}

/**
 * When each security last had a close, as a run goes from day to day. Days before the run are read
 * only as far back as a question needs, so the answers do not depend on where it began.
 */
export class LastCloses {
  /** By security, the number of the day. The run's first is 1, and those before it count down from 0. */
  private readonly seen: Int32Array;
  private readonly seenBefore: Int32Array;
  private readonly dates = new Map<number, MarketDate>();
  private today = 0;
  private earliest = 1;
  private unread: MarketDate[] | undefined;

  /** `start` is the last close before the run. */
  constructor(
    private readonly family: Family,
    private readonly start: MarketDate,
  ) {
    this.seen = new Int32Array(family.record.securities.count + 1).fill(UNSEEN);
    this.seenBefore = this.seen.slice();
  }

  advanceTo(day: MarketDate): void {
    this.seenBefore.set(this.seen);
    this.dates.set(++this.today, day);
    const { seen, today } = this;
    const securities = this.pricedOn(day);
    for (let at = 0; at < securities.length; at++) seen[securities[at]!] = today;
  }

  hasCloseToday(security: SecurityId): boolean {
    return this.seen[security] === this.today;
  }

  withoutCloseToday(securities: readonly SecurityId[]): SecurityId[] {
    return notSeenOn(this.today, this.seen, securities);
  }

  /** It reads nothing, so on a run's first day this is all of them. */
  notKnownYesterday(securities: readonly SecurityId[]): SecurityId[] {
    return notSeenOn(this.today - 1, this.seenBefore, securities);
  }

  before(security: SecurityId): LastClose | undefined {
    const { listed } = this.family.record.securities.get(security);
    while (this.seenBefore[security] === UNSEEN) if (!this.readBack(listed)) return undefined;
    const day = this.seenBefore[security]!;
    return { date: this.dates.get(day)!, missed: this.today - day - 1 };
  }

  /** Reads one more day, unless there is none from `limit` on. */
  private readBack(limit: MarketDate | undefined): boolean {
    // Most runs need only the day before them, and are spared the list of all the others.
    if (this.earliest < 1)
      this.unread ??= this.family.pricedDays(undefined, this.start).slice(0, -1);
    const date = this.unread ? this.unread.at(-1) : this.start;
    if (!date || date < (limit ?? date)) return false;
    this.unread?.pop();
    this.dates.set(--this.earliest, date);
    for (const security of this.pricedOn(date)) {
      if (this.seenBefore[security] === UNSEEN) this.seenBefore[security] = this.earliest;
      if (this.seen[security] === UNSEEN) this.seen[security] = this.earliest;
    }
    return true;
  }

  /** On a day that was cut short, a last trade stands for a close. */
  private pricedOn(day: MarketDate): Int32Array {
    const { record } = this.family;
    const { securities } = record.prices.closes(day);
    const traded = record.table(lastTradeReported).on(day);
    if (traded.length === 0) return securities;
    return Int32Array.from([...securities, ...traded.map(({ data }) => data.security)]);
  }
}

function notSeenOn(day: number, seen: Int32Array, securities: readonly SecurityId[]): SecurityId[] {
  const unseen: SecurityId[] = [];
  for (let at = 0; at < securities.length; at++)
    if (seen[securities[at]!] !== day) unseen.push(securities[at]!);
  return unseen;
}
