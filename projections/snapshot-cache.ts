import {
  earlier,
  END,
  lastDayOf,
  type MarketDate,
  type Month,
} from '../domain/calendar/market-date';
import type { EventHeader, Position } from '../domain/event';
import {
  familyBehind,
  type Snapshot,
  type SnapshotBytes,
  type SnapshotKey,
  type Snapshots,
  type SnapshotStore,
} from './snapshots';
import { earliestChange } from './change-horizon';

/** One line of history: the events in the log, then any that a command has not yet recorded. */
export interface Timeline {
  readonly events: readonly EventHeader[];
  /** How many of them are in the log. */
  readonly recorded: Position;
  /** Snapshots that rest on unrecorded events. They wait here until the command lands. */
  readonly unrecorded: (SnapshotKey & { readonly bytes: SnapshotBytes })[];
}

/**
 * The snapshots that hold at one point of a timeline. A month calculated at any other position,
 * earlier or later, holds if no event between the two counts on or before the month's end.
 */
export class SnapshotCache implements Snapshots {
  private readonly listings = new Map<string, Map<Month, Position[]>>();
  private readonly horizons = new Map<string, Map<Position, MarketDate>>();
  private horizonsAt: Position = -1;

  constructor(
    private readonly store: SnapshotStore,
    private readonly timeline: Timeline,
    private readonly head: () => Position,
  ) {}

  load<Part extends keyof Snapshot>(
    family: string,
    month: Month,
    part: Part,
  ): Snapshot[Part] | undefined {
    const waiting = this.waiting(family, month);
    if (waiting) return this.store.decode(waiting.bytes[part]) as Snapshot[Part];
    for (const position of this.onDisk(family, month)) {
      const bytes = this.store.read({ family, month, position }, part);
      if (bytes) return this.store.decode(bytes) as Snapshot[Part];
      this.listings.delete(family);
    }
    return undefined;
  }

  save(family: string, month: Month, make: () => Snapshot): void {
    if (this.waiting(family, month) || this.onDisk(family, month).length > 0) return;
    const { state, closes } = make();
    const bytes = { state: this.store.encode(state), closes: this.store.encode(closes) };
    const position = Math.min(this.head(), this.timeline.recorded);
    if (this.holds({ family, month, position })) this.write({ family, month, position }, bytes);
    else this.timeline.unrecorded.push({ family, month, position: this.head(), bytes });
  }

  /** Keeps the snapshots of a command that has now landed. */
  keepUnrecorded(): void {
    for (const { bytes, ...key } of this.timeline.unrecorded)
      if (this.holds(key)) this.write(key, bytes);
  }

  private write(key: SnapshotKey, bytes: SnapshotBytes): void {
    const months = this.listing(key.family);
    const others = months.get(key.month) ?? [];
    this.store.write(key, bytes, others);
    months.set(key.month, [key.position, ...others]);
  }

  private waiting(family: string, month: Month): Timeline['unrecorded'][number] | undefined {
    return this.timeline.unrecorded.findLast(
      (key) => key.family === family && key.month === month && this.holds(key),
    );
  }

  private onDisk(family: string, month: Month): Position[] {
    const positions = this.listing(family).get(month) ?? [];
    return positions.filter(
      (position) => position <= this.timeline.recorded && this.holds({ family, month, position }),
    );
  }

  private listing(family: string): Map<Month, Position[]> {
    if (!this.listings.has(family)) this.listings.set(family, this.store.list(family));
    return this.listings.get(family)!;
  }

  private holds({ family, month, position }: SnapshotKey): boolean {
    return this.horizon(familyBehind(family), position) > lastDayOf(month);
  }

  /** The earliest change between the head and a position, going on from the nearest one known. */
  private horizon(family: string, position: Position): MarketDate {
    const head = this.head();
    if (this.horizonsAt !== head) this.horizons.clear();
    this.horizonsAt = head;
    if (!this.horizons.has(family)) this.horizons.set(family, new Map([[head, END]]));
    const known = this.horizons.get(family)!;
    const onTheWay = [...known.keys()].filter((each) => (each - head) * (position - each) >= 0);
    const nearest = onTheWay.reduce((a, b) =>
      Math.abs(b - position) < Math.abs(a - position) ? b : a,
    );
    const horizon = earlier(
      known.get(nearest)!,
      earliestChange(this.timeline.events, family, nearest, position),
    );
    known.set(position, horizon);
    return horizon;
  }
}
