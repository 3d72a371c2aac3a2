import type { MarketDate } from '../../domain/calendar/market-date';
import type { Decimal } from '../../domain/decimal';
import type { Position, Recorded } from '../../domain/event';
import { bearsOn } from '../change-horizon';

/** Each step costs a replay. More events than this are tried a command at a time, or in runs. */
const MAX_STEPS = 40;

/** Events that were tried together, and how far they moved a level. */
export interface Step {
  readonly events: readonly Recorded[];
  readonly amount: Decimal;
}

/** The events after a position that can change a family's level on a date. */
export function eventsReaching(
  events: readonly Recorded[],
  family: string,
  date: MarketDate,
  after: Position,
): Recorded[] {
  return events.slice(after).filter((event) => event.date <= date && bearsOn(event, family));
}

/**
 * Shares a level's change among the events that could have caused it, by letting them in one after
 * another in the order of the log. The steps therefore add up to the whole. Where there is no level
 * between two events, as when one needs the other, they make one step.
 */
export function attribute(
  candidates: readonly Recorded[],
  start: Decimal,
  levelAt: (position: Position) => Decimal | undefined,
): Step[] {
  const steps: Step[] = [];
  let level = start;
  let waiting: Recorded[] = [];
  for (const group of groupsOf(candidates)) {
    waiting = waiting.concat(group);
    const next = levelAt(group.at(-1)!.position);
    if (!next) continue;
    if (!next.eq(level)) steps.push({ events: waiting, amount: next.minus(level) });
    level = next;
    waiting = [];
  }
  return steps;
}

function groupsOf(events: readonly Recorded[]): Recorded[][] {
  if (events.length <= MAX_STEPS) return events.map((event) => [event]);
  const commands: Recorded[][] = [];
  let end = 0;
  for (const event of events) {
    if (event.position > end) {
      commands.push([]);
      end = event.cause.last;
    }
    commands.at(-1)!.push(event);
  }
  const size = Math.ceil(commands.length / MAX_STEPS);
  return Array.from({ length: Math.ceil(commands.length / size) }, (_, run) =>
    commands.slice(run * size, (run + 1) * size).flat(),
  );
}
