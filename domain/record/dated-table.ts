import { NO_DATE, countThrough, datesBetween, END, type MarketDate } from '../calendar/market-date';
import { type EventType, isEvent, type Position, type Recorded } from '../event';
import { EventsByDate } from './events-by-date';
import { recordWithdrawn } from './withdrawal';

interface Day<Data> {
  read: number;
  readonly standing: Map<string, Recorded<Data>>;
  /** Superseded or withdrawn. */
  readonly gone: Set<Position>;
}

/**
 * The events of one type that still stand, by market date. A day's bodies are read only when that
 * day is asked for, so a replay from a snapshot never pays for older history.
 */
export class DatedTable<Data> {
  private readonly events: EventsByDate;
  private readonly days = new Map<MarketDate, Day<Data>>();
  private readonly bySecurity = new Map<unknown, Recorded<Data>[]>();
  private indexed = 0;

  /** `events` grows with the log, and includes the withdrawals of its events. */
  constructor(
    private readonly type: EventType<Data>,
    events: readonly Recorded[],
  ) {
    this.events = new EventsByDate(events);
  }

  /** Changes whenever the table does. */
  get revision(): number {
    return this.events.inOrder.length;
  }

  /** Dates that have or had an event, oldest first. */
  get dates(): readonly MarketDate[] {
    return this.events.dates;
  }

  on(date: MarketDate): Recorded<Data>[] {
    return this.events.on(date).length === 0 ? [] : [...this.day(date).standing.values()];
  }

  /** Whether any stands on a date. No body is read, unless one of that date has been withdrawn. */
  has(date: MarketDate): boolean {
    const events = this.events.on(date);
    const isPlain = events.every((event) => isEvent(event, this.type));
    return isPlain ? events.length > 0 : this.on(date).length > 0;
  }

  /** The standing event with the same key as `data`. */
  find(date: MarketDate, data: Data): Recorded<Data> | undefined {
    return this.type.key && this.day(date).standing.get(this.type.key(data));
  }

  /** After `after`, up to and including `through`, oldest first. */
  between(after: MarketDate, through: MarketDate): Recorded<Data>[] {
    const { dates } = this;
    const events: Recorded<Data>[] = [];
    // Every day of a replay and every run of the rules asks this of many tables, most of them empty.
    for (let at = countThrough(dates, after); at < dates.length && dates[at]! <= through; at++)
      for (const event of this.day(dates[at]!).standing.values()) events.push(event);
    return events;
  }

  /** The same, as it would be if some of its events were withdrawn. */
  betweenWithout(
    after: MarketDate,
    through: MarketDate,
    withdrawn: ReadonlySet<Position>,
  ): Recorded<Data>[] {
    return datesBetween(this.dates, after, through).flatMap((date) => {
      const events = this.events.on(date);
      if (!events.some(({ position }) => withdrawn.has(position))) return this.on(date);
      const gone = new Set([...this.day(date).gone, ...withdrawn]);
      const day: Day<Data> = { read: events.length, standing: new Map(), gone };
      for (const event of events) this.enter(day, event);
      return [...day.standing.values()];
    });
  }

  all(): Recorded<Data>[] {
    return this.between(NO_DATE, END);
  }

  /** The last standing event on or before a date. */
  latest(through: MarketDate = END): Recorded<Data> | undefined {
    for (let at = countThrough(this.dates, through) - 1; at >= 0; at--) {
      const last = this.on(this.dates[at]!).at(-1);
      if (last) return last;
    }
    return undefined;
  }

  /** The events whose data names a security, up to and including a date, oldest first. */
  of(security: number, through: MarketDate = END): Recorded<Data>[] {
    for (const { inOrder } = this.events; this.indexed < inOrder.length; this.indexed++) {
      const event = inOrder[this.indexed]!;
      if (!isEvent(event, this.type)) continue;
      const named = (event.data as { security?: number }).security;
      if (!this.bySecurity.has(named)) this.bySecurity.set(named, []);
      this.bySecurity.get(named)!.push(event);
    }
    return (this.bySecurity.get(security) ?? [])
      .filter((event) => event.date <= through && this.stands(event))
      .sort((a, b) => (a.date === b.date ? a.position - b.position : a.date < b.date ? -1 : 1));
  }

  stands(event: Recorded<Data>): boolean {
    return this.day(event.date).standing.get(this.keyOf(event)) === event;
  }

  private keyOf(event: Recorded<Data>): string {
    return this.type.key?.(event.data) ?? String(event.position);
  }

  private day(date: MarketDate): Day<Data> {
    const events = this.events.on(date);
    let day = this.days.get(date);
    if (!day) this.days.set(date, (day = { read: 0, standing: new Map(), gone: new Set() }));
    while (day.read < events.length) {
      const event = events[day.read++]!;
      if (isEvent(event, recordWithdrawn)) {
        // What the withdrawn event had overridden, without correcting it, stands again.
        day.gone.add(event.data.position);
        day.standing.clear();
        for (const earlier of events.slice(0, day.read)) this.enter(day, earlier);
      } else {
        for (const replaced of event.correction?.replaces ?? []) day.gone.add(replaced);
        this.enter(day, event);
      }
    }
    return day;
  }

  private enter(day: Day<Data>, event: Recorded): void {
    if (isEvent(event, this.type) && !day.gone.has(event.position)) {
      day.standing.set(this.keyOf(event), event);
    }
  }
}
