import { momentAt, type Moment } from '../../../domain/calendar/moment';
import type { Position, Recorded } from '../../../domain/event';
import { Book } from '../../../projections/book';
import { CacheFolder } from './cache/cache-folder';
import type { Filing } from './cache/filing';
import { HeaderFile } from './cache/header-file';
import { SnapshotCache, type Timeline } from '../../../projections/snapshot-cache';
import { SnapshotFiles } from './cache/snapshot-files';
import { Journal } from './journal';
import { resolveKnownAt } from './known-at';
import type { Storage } from './log/log-store';
import type { BodyReader } from './log/stored-event';
import { openStorage, type StorageSettings } from './log/open-storage';
import type { Progress } from '../../../projections/progress';
import { View } from '../../../projections/view';
import { eventsRepaired } from '../../../domain/record/integrity';
import { isAheadOf, realTimeOf } from '../../../domain/record/real-time';

export type Clock = () => Moment;

export const systemClock: Clock = () => momentAt(Date.now());

export interface LedgerSettings extends StorageSettings {
  readonly clock?: Clock;
}

const PAST_BOOKS_KEPT = 4;

/** An open ledger. Read it through `view`; write to it with `transact`. */
export class Ledger {
  readonly snapshotFiles: SnapshotFiles;
  readonly cache: CacheFolder;
  private readonly clock: Clock;
  private journal!: Journal;
  private latest!: Book;
  private deleting: Promise<unknown> | undefined;
  private readonly past = new Map<Position, Book>();

  private constructor(
    readonly storage: Storage,
    readonly settings: LedgerSettings,
  ) {
    this.clock = settings.clock ?? systemClock;
    this.cache = new CacheFolder(settings.data, (position) => storage.local.chain(position));
    this.snapshotFiles = new SnapshotFiles(this.cache, () => this.filing);
    this.forget();
  }

  static async open(settings: LedgerSettings): Promise<Ledger> {
    return new Ledger(await openStorage(settings), settings);
  }

  get filing(): Filing {
    return this.journal.filing;
  }

  /** The clock's time, or the last event's if another node's clock is only a little ahead. */
  now(): Moment {
    const { recordedAt, clockTime } = this.stamp();
    return clockTime ?? recordedAt;
  }

  /** The times that an event recorded now would bear. */
  stamp(): Pick<Recorded, 'recordedAt' | 'clockTime'> {
    const time = this.clock();
    const last = this.journal.events.at(-1)?.recordedAt ?? time;
    if (isAheadOf(last, time)) return { recordedAt: last, clockTime: time };
    return { recordedAt: time > last ? time : last };
  }

  /** What to tell a user while the log is ahead of the clock. */
  clockWarning(): string | undefined {
    const { recordedAt, clockTime } = this.stamp();
    return (
      clockTime &&
      `The log is ahead of the clock: it has reached ${recordedAt}, and the clock shows ${clockTime}. ` +
        'Embargoes and windows go by the clock, so check that it is right.'
    );
  }

  /** Every event in the log now. The list grows as the log does. */
  async events(): Promise<readonly Recorded[]> {
    await this.storage.catchUp();
    const head = this.storage.local.localHead();
    if (!this.journal.matchesLog(head)) this.forget();
    const known = this.journal.head;
    this.journal.readNew(head);
    // Another process has mended rows that this one may have read while they were damaged.
    if (
      known > 0 &&
      this.journal.events.slice(known).some(({ type }) => type === eventsRepaired.type)
    ) {
      this.forget();
      this.journal.readNew(head);
    }
    return this.journal.events;
  }

  /**
   * The ledger as known now, or at a position or a timestamp. The present view's book grows as the
   * log does, so finish reading it before the next `await`, or hold on to `view.asOf(head)`.
   */
  async view(knownAt?: string, progress?: Progress): Promise<View> {
    await this.events();
    const { events, head } = this.journal;
    const timeline: Timeline = { events, recorded: head, unrecorded: [] };
    const snapshotsFor = (book: Book): SnapshotCache =>
      new SnapshotCache(this.snapshotFiles, timeline, () => book.head);

    if (knownAt === undefined) {
      while (this.latest.head < head) this.latest.apply(events[this.latest.head]!);
      return new View(this.latest, { snapshotsFor, progress, now: this.now() });
    }
    const { position, moment } = resolveKnownAt(knownAt, this.storage.local, head);
    const last = events[position - 1];
    const then = moment ?? (last ? realTimeOf(last) : this.now());
    return new View(this.bookAt(position), {
      snapshotsFor,
      progress,
      now: then < this.now() ? then : this.now(),
    });
  }

  /** Says where closes that are already read may be found, or that there are no more. */
  readClosesFrom(ahead: BodyReader['ahead']): void {
    this.journal.bodies.ahead = ahead;
  }

  /** Refuses the first of some events that fails its hash or is misfiled. */
  checkBodies(after: Position, through: Position): void {
    for (const event of this.journal.events.slice(after, through)) event.check();
  }

  /** Code that takes the log to be whole trips over a misfiled event. This names that event instead. */
  throwCause(error: unknown): never {
    if (error instanceof TypeError || error instanceof RangeError)
      this.checkBodies(0, this.journal.head);
    throw error;
  }

  /** Discards every projection and cache. The next view is built from the log alone. */
  async discardCaches(): Promise<void> {
    await this.storage.discardCopy();
    this.deleting = Promise.all([this.deleting, this.cache.discard()]);
    this.forget();
  }

  async close(): Promise<void> {
    await this.storage.close();
    await this.deleting;
  }

  private bookAt(position: Position): Book {
    if (!this.past.has(position)) {
      if (this.past.size >= PAST_BOOKS_KEPT) this.past.delete(this.past.keys().next().value!);
      this.past.set(position, new Book(this.journal.events.slice(0, position)));
    }
    return this.past.get(position)!;
  }

  private forget(): void {
    this.journal = new Journal(this.storage.local, new HeaderFile(this.cache));
    this.latest = new Book();
    this.past.clear();
  }
}
