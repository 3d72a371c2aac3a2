import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Moment } from '../../../domain/calendar/moment';
import { type EventHeader, feedsCalculation, type Position } from '../../../domain/event';
import type { Family } from '../../../domain/family/family';
import type { FamilyOpening } from '../../../domain/live/family-opening';
import { type LiveChange, LiveRecord, liveStateChanged } from '../../../domain/live/live-record';
import { LiveSession } from '../../../domain/live/live-session';
import { marketHours } from '../../../domain/live/market-hours';
import { Refusal } from '../../../domain/refusal';
import type { Book } from '../../../projections/book';
import type { Ledger } from '../store/ledger';
import type { LedgerThread } from '../core/threads/ledger-thread';
import { transact } from '../core/transact';
import type { Feed } from './feed';
import type { DayToOpen } from './open-day';

/** Keeps one family's session in step with the log, and records its changes of state there. */
export class LiveFamily {
  session: LiveSession | undefined;
  /** Why it has no session, if the day cannot be opened. */
  failure: Refusal | undefined;
  private read?: { book: Book; head: Position; record: LiveRecord; closes: Moment | undefined };

  constructor(
    private readonly ledger: Ledger,
    private readonly opener: LedgerThread<DayToOpen, FamilyOpening>,
    private readonly id: string,
    private readonly feed: Feed,
  ) {}

  /** Brings the levels up to the log and the clock. False once the day is over. */
  async advance(book: Book, now: Moment): Promise<boolean> {
    if (this.read?.book !== book || this.read.head !== book.head) await this.catchUp(book);
    const { session } = this;
    const { record, closes } = this.read!;
    if (!closes || record.closing) return false;
    if (!session) return now < closes;

    const { affected } = session.opening;
    const due: LiveChange[] = [];
    if (!record.isOpened) due.push({ change: 'opened' });
    if (affected && isNews({ change: 'indicative', reason: affected }, record))
      due.push({ change: 'indicative', reason: affected });
    due.push(...session.review(record));
    if (now >= closes) due.push({ change: 'closed', levels: session.closingLevels() });
    if (due.length > 0) await this.record(due, record);
    return now < closes;
  }

  private async catchUp(book: Book): Promise<void> {
    const { id, feed, read } = this;
    const [day, actor] = [feed.day, feed.actor!];
    const { head } = book;
    const family = book.family(id);
    const hours = marketHours(family, day);
    const closes = hours instanceof Refusal ? undefined : hours.closes;
    const record = new LiveRecord(family, day);
    const stale =
      read?.book !== book ||
      book.events.slice(read.head).some((each) => reopens(each, family, day));
    if (stale && closes) {
      try {
        const opening = await this.opener.run({ family: id, day, actor });
        this.session =
          opening.indices.size > 0 ? new LiveSession(opening, this.session) : undefined;
        this.session?.take(feed.last.values());
        this.failure = undefined;
      } catch (error) {
        if (!(error instanceof Refusal) || error.sort === 'unavailable') throw error;
        [this.session, this.failure] = [undefined, error];
      }
    }
    this.read = { book, head, record, closes };
  }

  /** Every node finds the same changes. The first to land one records it. */
  private async record(due: readonly LiveChange[], seen: LiveRecord): Promise<void> {
    const [day, actor] = [this.feed.day, this.feed.actor!];
    await transact(this.ledger, { command: 'ticks', actor }, (transaction) => {
      const family = transaction.book.family(this.id);
      const record = new LiveRecord(family, day);
      for (const change of due) {
        const { index } = change;
        const releasedSince = index && record.releaseOf(index) !== seen.releaseOf(index);
        if (isNews(change, record) && !releasedSince)
          transaction.emit(family.draft(liveStateChanged, day, change));
      }
      return { summary: 'Recorded the changes of state.' };
    });
    await this.ledger.view();
  }
}

/** A doubt is raised once, so that an operator who has weighed it can declare the family firm. */
function isNews({ change, index, reason }: LiveChange, record: LiveRecord): boolean {
  if (record.closing) return false;
  if (change === 'held') return !record.holdOf(index!);
  if (change === 'resumed') return record.resumptionOf(index!) === undefined;
  return !record.changes.some((each) => each.change === change && each.reason === reason);
}

/** Whether an event can change how a day opens. A later fact can, through a rule that looks ahead. */
function reopens(event: EventHeader, { id }: Family, day: MarketDate): boolean {
  if (event.type === liveStateChanged.type || (event.family ?? id) !== id) return false;
  return feedsCalculation(event) || (event.family === id && event.date <= day);
}
