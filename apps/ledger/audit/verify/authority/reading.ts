import { addMs, type Moment } from '../../../../../domain/calendar/moment';
import type { Draft, Recorded } from '../../../../../domain/event';
import type { GovernanceContext } from '../../../../../domain/governance/register';
import { realTimeOf } from '../../../../../domain/record/real-time';
import type { Refusal } from '../../../../../domain/refusal';
import { governanceContext } from '../../../../../projections/governance';
import { eventFails } from '../../../store/proof/failures';
import type { RunningReplay } from '../running-replay';

/** A log that is being verified, and how far that has got. */
export interface Reading {
  /** All of it. The replay's book holds those that have passed. */
  readonly events: readonly Recorded[];
  readonly replay: RunningReplay;
  /** Checks the next event's figures and files it. `again` is the same, if it was just worked out. */
  accept(event: Recorded, again?: Draft): void;
}

/** A command reads the clock as it begins, and its events bear the time at which it ended. */
export const LONGEST_COMMAND_MS = 15 * 60_000;

export const earliestStartOf = (event: Recorded): Moment =>
  addMs(realTimeOf(event), -LONGEST_COMMAND_MS);

export const nextOf = ({ events, replay }: Reading): Recorded | undefined =>
  events[replay.view.book.head];

/** What the rules of governance knew when an event was about to be recorded. */
export const contextBefore = ({ replay }: Reading, event: Recorded): GovernanceContext =>
  governanceContext({ book: replay.view.book, now: realTimeOf(event) });

export const unauthorised = ({ position }: Recorded, how: string): Refusal =>
  eventFails('authority-missing', position, how.replace(/\.$/, ''));
