import { exchangeDateOf } from '../domain/calendar/exchange-time';
import type { MarketDate } from '../domain/calendar/market-date';
import type { Moment } from '../domain/calendar/moment';
import type { Position } from '../domain/event';
import type { Family } from '../domain/family/family';
import type { RulebookContext } from '../domain/calculation/rulebook-context';
import { Book } from './book';
import { leaveOut } from './left-out';
import { Replay } from './replay';
import type { Snapshots } from './snapshots';
import { noProgress, type Progress } from './progress';

export interface ViewSetting {
  /** The snapshots that hold for a book. */
  snapshotsFor(book: Book): Snapshots;
  /** The present; for a view of the past, the moment that it looks from. */
  readonly now: Moment;
  readonly progress?: Progress | undefined;
}

/** The ledger as known at one position. */
export class View {
  readonly snapshots: Snapshots;
  readonly replay: Replay;
  readonly progress: Progress;
  private begun: MarketDate | undefined;

  constructor(
    readonly book: Book,
    protected readonly setting: ViewSetting,
  ) {
    this.progress = setting.progress ?? noProgress;
    this.snapshots = setting.snapshotsFor(book);
    this.replay = new Replay(this.snapshots, (family, done, total) =>
      this.progress(`Replaying ${family.id}`, done, total),
    );
  }

  get now(): Moment {
    return this.setting.now;
  }

  /** The exchange's date at `now`. */
  get today(): MarketDate {
    return exchangeDateOf(this.now);
  }

  /** Whether a day has begun in Sydney, so that it can have prices and levels. */
  hasCome(date: MarketDate): boolean {
    return date <= (this.begun ??= this.today);
  }

  /** The ledger at an earlier position, which may be inside a command. `now` stays unless given. */
  asOf(position: Position, now: Moment = this.now): View {
    return new View(new Book(this.book.events.slice(0, position)), { ...this.setting, now });
  }

  /** The ledger as it stands, with the events at some positions blank. */
  without(hidden: ReadonlySet<Position>): View {
    const { events, apart } = leaveOut(this.book.events, hidden);
    const snapshotsFor = (book: Book): Snapshots => apart(this.setting.snapshotsFor(book));
    return new View(new Book(events), { ...this.setting, snapshotsFor });
  }

  /** What a family's rulebook reads. */
  contextFor(family: Family): RulebookContext {
    const { replay } = this;
    return {
      family,
      calculationAt: (date) => replay.skeletonAt(family, date),
      levels: (index, from, through) => replay.levels(family, index, from, through),
      history: (from, through) => replay.history(family, from, through),
    };
  }
}
