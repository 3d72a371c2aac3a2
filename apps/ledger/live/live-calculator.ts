import { join } from 'node:path';
import { exchangeDateOf } from '../../../domain/calendar/exchange-time';
import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Moment } from '../../../domain/calendar/moment';
import type { Actor, Position } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import type { FamilyOpening } from '../../../domain/live/family-opening';
import { LiveRecord } from '../../../domain/live/live-record';
import type { Tick } from '../../../domain/live/live-session';
import { marketHours } from '../../../domain/live/market-hours';
import { Refusal } from '../../../domain/refusal';
import type { Book } from '../../../projections/book';
import { publicIndices } from '../../../projections/access/public-indices';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import type { Ledger } from '../store/ledger';
import { LedgerThread } from '../core/threads/ledger-thread';
import { SerialQueue } from '../store/serial-queue';
import { Display, type LiveRow } from './display';
import { Feed } from './feed';
import { LiveFamily } from './live-family';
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
  /** How many codes have a price today, from whichever node. */
  readonly priced: number;
  readonly warnings: readonly string[];
}

interface LiveDay {
  readonly id: string;
  readonly day: MarketDate;
}

/** What need not be worked out again until the log grows. */
interface Settled {
  readonly book: Book;
  readonly head: Position;
  /** For insiders, and for subscribers. */
  readonly displays: Map<boolean, Display[]>;
  /** The families whose last day in real time has opened, and is neither closed nor published. */
  readonly unclosed: readonly LiveDay[];
  day?: TradingDay;
}

/** One node's real-time calculation. States are shared through the log, and prices through the feed. */
export class LiveCalculator {
  private readonly opener: LedgerThread<DayToOpen, FamilyOpening>;
  private readonly running = new Map<string, LiveFamily>();
  /** The families whose day is over here, whether or not they had a close to record. */
  private readonly ended = new Set<string>();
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
  async take(sent: readonly SentTick[], actor: Actor): Promise<TickReceipt> {
    const { feed, isClosing, receipt } = await this.inTurn(async (book, now) => {
      const day = this.tradingDay(book, exchangeDateOf(now));
      const ticks = sent.map(({ code, price, time = now }) => ({ code, price, time }));
      const open = day.admit(ticks, now);
      // Whatever came first counts first: other nodes' prices, a release, yesterday's close.
      await this.advanceAll(book, now);
      const feed = await this.feedOn(day.date);
      const { fresh, late, unknown } = sift(ticks, actor, feed, book);
      for (const { id } of fresh.length > 0 ? open : []) this.run(id, feed).session?.take(fresh);
      await this.advanceRunning(book, now);
      const warnings = [...this.running].flatMap(([id, { failure }]) =>
        failure ? [`${id} is not calculated: ${failure.message}`] : [],
      );
      const receipt = { taken: fresh.length, late, unknown, priced: feed.last.size, warnings };
      return { feed, isClosing: day.isClosing(now), receipt };
    });
    // After any hold is in the log, so that no node meets a price past the limit without it.
    await feed.share(isClosing);
    if (feed.fault) receipt.warnings.push(`Other nodes lack these prices for now: ${feed.fault}`);
    return receipt;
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
    await this.feed?.close();
    await this.opener.close();
  }

  /** Also takes up a day that another process opened, or this node before a restart. */
  private async advanceAll(book: Book, now: Moment): Promise<void> {
    for (const { day } of this.settledAt(book).unclosed) await this.feedOn(day);
    const { feed } = this;
    const unclosed = this.settledAt(book).unclosed.filter(
      ({ id, day }) => day === feed?.day && !this.ended.has(id),
    );
    if (feed && unclosed.length > 0) {
      const news = await feed.gather();
      for (const { session } of this.running.values()) session?.take(news);
      if (feed.actor) for (const { id } of unclosed) this.run(id, feed);
    }
    await this.advanceRunning(book, now);
  }

  private async advanceRunning(book: Book, now: Moment): Promise<void> {
    for (const [id, family] of this.running) {
      if (await family.advance(book, now)) continue;
      this.running.delete(id);
      this.ended.add(id);
    }
  }

  private run(id: string, feed: Feed): LiveFamily {
    if (!this.running.has(id))
      this.running.set(id, new LiveFamily(this.ledger, this.opener, id, feed));
    this.ended.delete(id);
    return this.running.get(id)!;
  }

  /** The feed only moves on to a later day. */
  private async feedOn(day: MarketDate): Promise<Feed> {
    if (this.feed && this.feed.day >= day) return this.feed;
    await this.feed?.close();
    this.running.clear();
    this.ended.clear();
    return (this.feed = new Feed(this.ledger.storage.store.blobs, day));
  }

  private tradingDay(book: Book, date: MarketDate): TradingDay {
    const settled = this.settledAt(book);
    if (settled.day?.date !== date) settled.day = new TradingDay(book.families(), date);
    return settled.day;
  }

  private settledAt(book: Book): Settled {
    if (this.settled?.book !== book || this.settled.head !== book.head)
      this.settled = { book, head: book.head, displays: new Map(), unclosed: unclosedIn(book) };
    return this.settled;
  }

  private async inTurn<Result>(
    work: (book: Book, now: Moment) => Promise<Result>,
  ): Promise<Result> {
    const { book, now } = await this.ledger.view();
    return this.queue.take(() => work(book, now));
  }
}

function unclosedIn(book: Book): LiveDay[] {
  return book.families().flatMap((family) => {
    const record = LiveRecord.latest(family);
    if (!record?.isOpened || record.closing) return [];
    const { day } = record;
    return marketHours(family, day) instanceof Refusal ? [] : [{ id: family.id, day }];
  });
}

/** Notes each code's last tick, and gives those that are news. */
function sift(
  ticks: readonly Tick[],
  actor: Actor,
  feed: Feed,
  { securities }: Book,
): { fresh: Tick[]; late: number; unknown: string[] } {
  const fresh: Tick[] = [];
  const unknown = new Set<string>();
  let late = 0;
  for (const tick of ticks) {
    if (securities.holderOn(tick.code, feed.day) === undefined) unknown.add(tick.code);
    else if (feed.note(tick, actor)) fresh.push(tick);
    else late++;
  }
  return { fresh, late, unknown: [...unknown].slice(0, CODES_NAMED) };
}
