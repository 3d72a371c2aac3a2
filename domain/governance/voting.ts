import type { MarketDate } from '../calendar/market-date';
import type { Draft } from '../event';
import type { Refusal, RefusalCode } from '../refusal';
import { type Business, onItem, openBusiness } from './agenda';
import {
  type Ballot,
  type Conflict,
  conflictDeclared,
  type Motion,
  type Resolution,
  voteCast,
} from './events/meetings';
import { requireFreshEvidence } from './evidence';
import { requirePowers } from './motions';
import { breach, requirePast, type GovernanceContext } from './register';
import { requireSeat, sameName } from './seats';
import { recusedFrom, tallyOf } from './tally';

/** A decision that has its authority, and has yet to be carried out. */
export interface Mandate extends Omit<Resolution, 'effects' | keyof Motion> {
  readonly motion: Motion;
  readonly date: MarketDate;
}

/** A recusal also strikes out a vote already cast, and cannot be taken back. */
export function declareConflict(context: GovernanceContext, conflict: Conflict): Draft[] {
  const business = openBusiness(context, conflict.item);
  const { body, meeting, item } = business;
  requireSeat(body, conflict.member, meeting.date);
  if (!conflict.recused && item.conflicts.get(conflict.member)?.recused) {
    throw breach(
      body,
      'voting',
      'recused',
      `${conflict.member} has stood aside from ${conflict.item}.`,
      'A recusal lasts as long as the item. Withdraw the item and propose it again if it was a mistake.',
    );
  }
  return [onItem(business, conflictDeclared, conflict)];
}

/** A member may change their vote until the item is decided. */
export function castVote(context: GovernanceContext, ballot: Ballot): Draft[] {
  const business = openBusiness(context, ballot.item);
  const { item, meeting, body } = business;
  const { member } = ballot;
  if (meeting.kind !== 'written') requirePast(context, meeting.date, `Meeting ${meeting.id}`);
  const seat = requireSeat(body, member, meeting.date);
  const refuse = (code: RefusalCode, message: string, remedy: string): Refusal =>
    breach(body, 'voting', code, message, remedy);
  const aside = recusedFrom(context, business).find(
    (each) => each === member || each === seat.person,
  );
  if (aside && !item.conflicts.get(aside)?.recused) {
    throw breach(
      body,
      'appeals',
      'original-decider',
      `${aside} belongs to the body whose conduct ${ballot.item} is about.`,
      'The other members hear it without them.',
    );
  }
  if (aside)
    throw refuse(
      'recused',
      `${aside} has stood aside from ${ballot.item}.`,
      'A recused seat has no vote. Leave it out.',
    );
  if (meeting.kind !== 'written' && !meeting.present.includes(member))
    throw refuse(
      'not-present',
      `${member} is not present at ${meeting.id}.`,
      'Record their attendance first.',
    );
  if (
    seat.person !== member &&
    (meeting.present.includes(seat.person) || item.votes.has(seat.person))
  )
    throw refuse(
      'seat-taken',
      `${seat.person} takes part in person.`,
      `${member} votes only in their absence.`,
    );
  requireFreshEvidence(context, item.motion, meeting.id);
  return [onItem(business, voteCast, ballot)];
}

/** Counts the votes. A motion that is lost is a decision too; one that lacks a quorum is not. */
export function putToVote(context: GovernanceContext, id: string): Mandate {
  const business = openBusiness(context, id);
  const {
    item: { motion },
    meeting,
    body,
  } = business;
  requirePast(context, meeting.date, `Meeting ${meeting.id}`);
  requirePowers(context, body, motion);
  const { obstacle, result, division, votingSeats } = tallyOf(context, business);
  if (obstacle) throw obstacle;
  if (result === 'pending') {
    const silent = votingSeats.filter(({ vote }) => !vote).map(({ person }) => person);
    throw breach(
      body,
      'voting',
      'votes-outstanding',
      `${id} has no majority yet, and ${silent.join(', ')} can still vote.`,
      'Record their votes or abstentions, or withdraw the item.',
    );
  }
  requireFreshEvidence(context, motion, meeting.id);
  const [unheard] = unconsulted(business);
  if (unheard && result === 'carried') {
    throw breach(
      body,
      'consultation',
      'not-consulted',
      `No consultation of ${unheard} is recorded for ${id}.`,
      `Record their view with record-consultation, or under \`consulted\`, as the party ${unheard}.`,
    );
  }
  const route = meeting.kind === 'written' ? 'written' : 'meeting';
  return {
    motion,
    body: body.id,
    route,
    meeting: meeting.id,
    date: meeting.date,
    outcome: result,
    votes: division,
  };
}

export function unconsulted({ item, body }: Business): string[] {
  const { consult, consultOn } = body.constitution;
  if (!item.motion.actions.some(({ action }) => consultOn.includes(action))) return [];
  return consult.filter((name) => !item.consultations.some(({ party }) => sameName(party, name)));
}
