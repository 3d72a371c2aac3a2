import { samePerson } from '../../../../../domain/access/people';
import type { Moment } from '../../../../../domain/calendar/moment';
import type { Recorded } from '../../../../../domain/event';
import { businessOf } from '../../../../../domain/governance/agenda';
import {
  type Ballot,
  itemProposed,
  type Resolution,
  voteCast,
  VOTES,
} from '../../../../../domain/governance/events/meetings';
import { actAsOfficers } from '../../../../../domain/governance/officers';
import type { GovernanceContext } from '../../../../../domain/governance/register';
import { requireSeat } from '../../../../../domain/governance/seats';
import { castVote, type Mandate, putToVote } from '../../../../../domain/governance/voting';
import { realTimeOf } from '../../../../../domain/record/real-time';
import { orRefusal, Refusal } from '../../../../../domain/refusal';
import { isRepeatable } from '../../../../../migrations/repeatable';
import { hasRole } from '../../../../../projections/access/require-role';
import { governanceContext } from '../../../../../projections/governance';
import { recordDecision } from '../../../../../projections/recording/governance/enact';
import { draftDifference, firstDifference } from './draft-difference';
import { checkFormat1Effects, recountFormat1 } from './format-1-decisions';
import { contextBefore, earliestStartOf, type Reading, unauthorised } from './reading';
import { Reenactment } from './reenactment';

/** Recounts a decision as the record stood before its effects, and reads on to the decision itself. */
export function checkDecision(reading: Reading, decision: Recorded<Resolution>): void {
  const context = contextBefore(reading, decision);
  const mandate = orRefusal(() =>
    (isRepeatable(decision) ? recount : recountFormat1)(context, decision),
  );
  const fault =
    mandate instanceof Refusal
      ? `could not have been decided: ${mandate.message}`
      : miscount(decision, mandate);
  if (fault)
    throw unauthorised(decision, `${fault.replace(/\.$/, '')}${groundsOf(context, decision)}`);
  if (!isRepeatable(decision)) return checkFormat1Effects(reading, decision);

  const enacted = orRefusal(() =>
    recordDecision(new Reenactment(reading, decision), mandate as Mandate),
  );
  if (!(enacted instanceof Refusal)) return;
  if (['damaged', 'unavailable'].includes(enacted.sort)) throw enacted;
  throw unauthorised(decision, `could not have been carried out: ${enacted.message}`);
}

function recount(context: GovernanceContext, { date, data }: Recorded<Resolution>): Mandate {
  const { route, votes } = data;
  return route === 'officers' || route === 'urgent'
    ? actAsOfficers(context, { ...data, date, by: votes.for }, route)
    : putToVote(context, data.id);
}

function miscount(
  { date, family, data }: Recorded<Resolution>,
  { motion, ...result }: Mandate,
): string | undefined {
  const difference = firstDifference(
    { ...data, date, effects: undefined, filedUnder: family },
    { ...motion, ...result, filedUnder: motion.family },
    [],
  );
  return difference && `is not the decision that its motion and votes give, where ${difference}`;
}

/** The fault may lie in the motion or in a vote, so they are named too. */
function groundsOf({ record }: GovernanceContext, { data: { id } }: Recorded<Resolution>): string {
  const positions = [
    ...record.eventsOf(itemProposed).filter(({ data }) => data.id === id),
    ...record.eventsOf(voteCast).filter(({ data }) => data.item === id),
  ].map(({ position }) => `event ${position}`);
  return positions.length > 0 ? `. It rests on ${positions.join(', ')}` : '';
}

export function checkVote(reading: Reading, event: Recorded<Ballot>): void {
  const { actor, data: ballot } = event;
  if (!hasRole(actor, ['secretary']) && !samePerson(actor.name, ballot.member))
    throw unauthorised(event, `is a vote of ${ballot.member}, cast by ${actor.name}`);
  const faultAt = (now: Moment): Refusal | string | undefined =>
    orRefusal(() => voteFault(governanceContext({ book: reading.replay.view.book, now }), event));
  // Midnight, and with it a closing date, may have passed during its command.
  const fault = faultAt(realTimeOf(event));
  if (fault && faultAt(earliestStartOf(event)))
    throw unauthorised(
      event,
      `is not a valid vote: ${fault instanceof Refusal ? fault.message : fault}`,
    );
}

function voteFault(context: GovernanceContext, event: Recorded<Ballot>): string | undefined {
  const { item, member, vote } = event.data;
  if (!VOTES.includes(vote)) return `it is none of ${VOTES.join(', ')}`;
  if (isRepeatable(event)) {
    const [again] = castVote(context, { item, member, vote, by: event.actor.name });
    return again ? draftDifference(event, again) : `${member} had cast it in person`;
  }
  const { body, meeting } = businessOf(context, item);
  return void requireSeat(body, member, meeting.date);
}
