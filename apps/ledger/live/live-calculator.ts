import { join } from 'node:path';
import { exchangeDateOf } from '../../../domain/calendar/exchange-time';
import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Moment } from '../../../domain/calendar/moment';
import type { Actor, Position } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import type { FamilyOpening } from '../../../domain/live/family-opening';
import type { Tick } from '../../../domain/live/live-session';
import type { Book } from '../../../projections/book';
import { publicIndices } from '../../../projections/access/public-indices';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import type { Ledger } from '../store/ledger';
import { LedgerThread } from '../core/threads/ledger-thread';
import { SerialQueue } from '../store/serial-queue';
import { Display, type LiveRow } from './display';
import { type Feed, LiveFamily } from './live-family';
import type { DayToOpen } from './open-day';
import type { SentTick } from './ticks';
import { TradingDay } from './trading-day';

const CODES_NAMED = 20;

export interface TickReceipt {
  readonly taken: number;
  /** Those older than a tick already taken for their code. */
  readonly late: number;
  /** Some of the codes that no security has today. Their ticks are left out. */
  readonly unknown: readonly string[];
  /** How many codes this node has a price for. If it falls, the node has restarted. */
  readonly priced: number;
  readonly warnings: readonly string[];
}

/** What need not be worked out again until the log grows. */
interface Settled {
  readonly book: Book;
  readonly head: Position;
  /** For insiders, and for subscribers. */
  readonly displays: Map<boolean, Display[]>;
  day?: TradingDay;
}

/** One node's real-time calculation. Prices live only here; states are shared through the log. */
export class LiveCalculator {
  private readonly opener: LedgerThread<DayToOpen, FamilyOpening>;
  private readonly running = new Map<string, LiveFamily>();
  private feed: Feed | undefined;
  private settled: Settled | undefined;
  private readonly queue = new SerialQueue();

  constructor(private readonly ledger: Ledger) {
    const file = join(__dirname, 'open-day.js');
    this.opener = new LedgerThread(ledger, file, () => import('./open-day'));
  }

  /** Whether any family has yet to close. Until then `advance` must be called now and again. */
  get isRunning(): boolean {
    return this.running.size > 0;
  }

  /** Takes all of a request's ticks, or refuses all. The first of a day opens each family. */
  take(sent: readonly SentTick[], actor: Actor): Promise<TickReceipt> {
    return this.inTurn(async (book, now) => {
      const today = exchangeDateOf(now);
      const ticks = sent.map(({ code, price, time = now }) => ({ code, price, time }));
      const open = this.tradingDay(book, today).admit(ticks, now);
      if (this.feed?.day !== today) {
        await this.advanceAll(book, now);
        this.feed = { day: today, last: new Map(), actor };
      }
      const { feed } = this;
      feed.actor = actor;
      const { fresh, late, unknown } = sift(ticks, feed, book);
      for (const { id } of fresh.length > 0 ? open : []) {
        if (!this.running.has(id))
          this.running.set(id, new LiveFamily(this.ledger, this.opener, id, feed));
        this.running.get(id)!.session?.take(fresh);
      }
      await this.advanceAll(book, now);
      const warnings = [...this.running].flatMap(([id, { failure }]) =>
        failure ? [`${id} is not calculated: ${failure.message}`] : [],
      );
      return { taken: fresh.length, late, unknown, priced: feed.last.size, warnings };
    });
  }

  /** Follows the log and the clock: releases, new facts and the close. */
  advance(): Promise<void> {
    return this.inTurn((book, now) => this.advanceAll(book, now));
  }

  /** Every index that a caller may know of, as it is to be displayed to them now. */
  rows(actor: Actor): Promise<LiveRow[]> {
    return this.inTurn(async (book, now) => {
      await this.advanceAll(book, now);
      const insider = hasRole(actor, INSIDERS);
      const { displays } = this.settledAt(book);
      if (!displays.has(insider)) {
        const displayOf = (family: Family): Display =>
          new Display(family, insider ? family.indices() : publicIndices(family));
        displays.set(insider, book.families().map(displayOf));
      }
      const rows = displays
        .get(insider)!
        .flatMap((display) => display.rows(now, this.running.get(display.family.id)?.session));
      return insider ? rows : rows.map((row) => ({ ...row, reason: undefined }));
    });
  }

  async close(): Promise<void> {
    await this.queue.finished();
    await this.opener.close();
  }

  private async advanceAll(book: Book, now: Moment): Promise<void> {
    for (const [id, family] of this.running)
      if (!(await family.advance(book, now))) this.running.delete(id);
  }

  private tradingDay(book: Book, date: MarketDate): TradingDay {
    const settled = this.settledAt(book);
    if (settled.day?.date !== date) settled.day = new TradingDay(book.families(), date);
    return settled.day;
  }

  private settledAt(book: Book): Settled {
    if (this.settled?.book !== book || this.settled.head !== book.head)
      this.settled = { book, head: book.head, displays: new Map() };
    return this.settled;
  }

  private async inTurn<Result>(
    work: (book: Book, now: Moment) => Promise<Result>,
  ): Promise<Result> {
    const { book, now } = await this.ledger.view();
    return this.queue.take(() => work(book, now));
  }
}

/** Notes each code's last tick, and gives those that are news. */
function sift(
  ticks: readonly Tick[],
  { last, day }: Feed,
  { securities }: Book,
): { fresh: Tick[]; late: number; unknown: string[] } {
  const fresh: Tick[] = [];
  const unknown = new Set<string>();
  let late = 0;
  for (const tick of ticks) {
    if (securities.holderOn(tick.code, day) === undefined) unknown.add(tick.code);
    else if (tick.time < (last.get(tick.code)?.time ?? '')) late++;
    else {
      last.set(tick.code, tick);
      fresh.push(tick);
    }
  }
  return { fresh, late, unknown: [...unknown].slice(0, CODES_NAMED) };
}
