import {
  earlier,
  END,
  lastDayOf,
  type MarketDate,
  type Month,
} from '../domain/calendar/market-date';
import type { Moment } from '../domain/calendar/moment';
import {
  type Actor,
  type Cause,
  type EventName,
  feedsCalculation,
  type Position,
  type Recorded,
} from '../domain/event';
import { Refusal } from '../domain/refusal';
import { familyBehind, type Snapshots } from './snapshots';

const LEFT_OUT = 'left-out' as EventName;
const NOBODY: Actor = { name: '', roles: [] };
const NOTHING = {};

/** Holds the place and the times of an event that is left out, so that the others keep theirs. */
class Blank implements Recorded {
  readonly position: Position;
  readonly type = LEFT_OUT;
  readonly kind = 'governance';
  readonly date: MarketDate;
  readonly actor = NOBODY;
  readonly data = NOTHING;
  readonly #event: Recorded;

  constructor(event: Recorded) {
    this.position = event.position;
    this.date = event.date;
    this.#event = event;
  }

  get recordedAt(): Moment {
    return this.#event.recordedAt;
  }

  get clockTime(): Moment | undefined {
    return this.#event.clockTime;
  }

  get cause(): Cause {
    const { first, last } = this.#event.cause;
    return { command: '', first, last };
  }
}

export const blank = (event: Recorded): Recorded => new Blank(event);

export const isBlank = ({ type }: Recorded): boolean => type === LEFT_OUT;

export function requireShown(event: Recorded): Recorded {
  if (!isBlank(event)) return event;
  throw new Refusal('forbidden', `Event ${event.position} is confidential.`, {
    remedy: 'Under need-to-know a member reads only the business of the bodies on which they sit.',
  });
}

/** A log with some events blank, and what keeps its replays apart from those of the whole log. */
export function leaveOut(
  log: readonly Recorded[],
  hidden: ReadonlySet<Position>,
): { events: Recorded[]; apart(snapshots: Snapshots): Snapshots } {
  const earliest = new Map<string | undefined, MarketDate>();
  const events = log.map((event) => {
    if (!hidden.has(event.position)) return event;
    if (feedsCalculation(event))
      earliest.set(event.family, earlier(earliest.get(event.family) ?? END, event.date));
    return blank(event);
  });
  const isShared = (family: string, month: Month): boolean =>
    [familyBehind(family), undefined].every(
      (each) => (earliest.get(each) ?? END) > lastDayOf(month),
    );
  const apart = (snapshots: Snapshots): Snapshots => ({
    load: (family, month, part) =>
      isShared(family, month) ? snapshots.load(family, month, part) : undefined,
    save: (family, month, make) =>
      void (isShared(family, month) && snapshots.save(family, month, make)),
  });
  return { events, apart };
}
