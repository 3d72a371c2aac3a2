import { DAY_MS } from '../calendar/market-date';
import type { Moment } from '../calendar/moment';
import type { Position, Recorded } from '../event';

/** Nodes' clocks may differ by this much before either is held to be wrong. */
const CLOCK_TOLERANCE_MS = 60_000;

/** How long after a moment the log is searched for a sign that its clock was ahead. */
const DAYS_SEARCHED = 14;

export const isAheadOf = (moment: Moment, clock: Moment): boolean =>
  Date.parse(moment) - Date.parse(clock) > CLOCK_TOLERANCE_MS;

/** When an event was recorded, by the clock of the node that recorded it. */
export const realTimeOf = ({ clockTime, recordedAt }: Recorded): Moment => clockTime ?? recordedAt;

/**
 * The earliest moment at which an event can have been recorded. That is its own time, unless the
 * present or a later command shows that its clock was ahead: then it is that of the last command
 * before it whose clock was not. Nothing, if there is none.
 */
export function earliestTimeOf(
  events: readonly Recorded[],
  event: Recorded,
  now: Moment,
): Moment | undefined {
  const at = (position: Position): Recorded | undefined => events[position - 1];
  const own = realTimeOf(event);
  const searchEndMs = Date.parse(own) + DAYS_SEARCHED * DAY_MS;
  let latest = now;
  for (let next = at(event.cause.last + 1); next; next = at(next.cause.last + 1)) {
    const time = realTimeOf(next);
    if (time < latest) latest = time;
    if (isAheadOf(own, latest) || Date.parse(time) > searchEndMs) break;
  }
  for (let each: Recorded | undefined = event; each; each = at(each.cause.first - 1))
    if (!isAheadOf(realTimeOf(each), latest)) return realTimeOf(each);
  return undefined;
}
