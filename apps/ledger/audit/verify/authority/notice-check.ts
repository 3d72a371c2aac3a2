import { earlier, END, later, NO_DATE } from '../../../../../domain/calendar/market-date';
import type { Draft, Recorded } from '../../../../../domain/event';
import { announceDecision, announceRoutine } from '../../../../../domain/governance/announcements';
import type { Announcement } from '../../../../../domain/governance/events/announcements';
import type { GovernanceContext } from '../../../../../domain/governance/register';
import { orRefusal, Refusal } from '../../../../../domain/refusal';
import { isRepeatable } from '../../../../../migrations/repeatable';
import { draftDifference } from './draft-difference';
import { contextBefore, type Reading, unauthorised } from './reading';

/** A notice must be the one that its decision, or the rules' changes, gave at the time. */
export function checkNotice(reading: Reading, event: Recorded<Announcement>): void {
  const context = contextBefore(reading, event);
  const fault = orRefusal(() =>
    isRepeatable(event)
      ? draftDifference(event, announceAgain(context, event))
      : strayChange(context, event),
  );
  if (!fault) return;
  const how = fault instanceof Refusal ? fault.message : fault;
  throw unauthorised(event, `is not the notice that the record gives: ${how}`);
}

function announceAgain(
  context: GovernanceContext,
  { family, data }: Recorded<Announcement>,
): Draft {
  const { releaseAt: at, subject, text, shortNotice, decision, events, deferred = [] } = data;
  const release = { at, subject, text, shortNotice };
  if (decision !== undefined) return announceDecision(context, decision, release)[0];
  const days = [...events, ...deferred].map((each) => context.record.events[each - 1]?.date ?? END);
  const [from, through] = [days.reduce(earlier, END), days.reduce(later, NO_DATE)];
  return announceRoutine(context, { ...release, family: family!, from, through })[0];
}

/** Format 1 worded and chose its lines otherwise, so only the events that they stand for are checked. */
function strayChange(
  { register, record }: GovernanceContext,
  { family, data: { decision, events } }: Recorded<Announcement>,
): string | undefined {
  const effects = decision === undefined ? undefined : register.decisions.named(decision).effects;
  const stray = events.find(
    (position) =>
      record.events[position - 1]?.family !== family || effects?.includes(position) === false,
  );
  return stray === undefined ? undefined : `event ${stray} is not one of its changes`;
}
