import { samePerson } from '../access/people';
import type { MarketDate } from '../calendar/market-date';
import type { Draft } from '../event';
import { Refusal, type RefusalCode } from '../refusal';
import { type Business, onItem, openBusiness } from './agenda';
import {
  type Ballot,
  type Conflict,
  conflictDeclared,
  type Motion,
  type Resolution,
  voteCast,
  VOTES,
} from './events/meetings';
import { requireFreshEvidence } from './evidence';
import { requirePowers } from './motions';
import { breach, requirePast, type GovernanceContext } from './register';
import { nameIn, requireSeat, sameName } from './seats';
import { hasClosed, recusedFrom, type Tally, tallyOf } from './tally';

/** A decision that has its authority, and has yet to be carried out. */
export interface Mandate extends Omit<Resolution, 'effects' | keyof Motion> {
  readonly motion: Motion;
  readonly date: MarketDate;
}

/** A recusal also strikes out a vote already cast. Only the body can lift it, and says why. */
export function declareConflict(
  context: GovernanceContext,
  { forTheBody, ...given }: Conflict & { readonly forTheBody?: boolean },
): Draft[] {
  const business = openBusiness(context, given.item, 'for-noting');
  const { body, meeting, item } = business;
  const conflict = { ...given, member: nameIn(body, given.member) };
  requireSeat(body, conflict.member, meeting.date);
  const earlier = item.conflicts.get(conflict.member);
  const mayLift = forTheBody && (earlier?.follows ?? conflict.reason) !== undefined;
  if (!conflict.recused && earlier?.recused && !mayLift) {
    throw breach(
      body,
      'voting',
      'recused',
      `${conflict.member} has stood aside from ${conflict.item}.`,
      'If the body lets them take part, the secretary sends this with a `reason`.',
    );
  }
  return [onItem(business, conflictDeclared, conflict)];
}

export function requireOwnVote({ item, body }: Business, member: string, by: string): void {
  if (!item.inPerson.has(member) || samePerson(by, member)) return;
  throw breach(
    body,
    'voting',
    'vote-in-person',
    `${member} voted on ${item.motion.id} in person, and nobody else can change that.`,
    'Ask them to send the change themselves.',
  );
}

/** A member may change their vote until the item is decided. `by` is whoever sends it. */
export function castVote(
  context: GovernanceContext,
  { by = '', ...given }: Ballot & { readonly by?: string },
): Draft[] {
  const business = openBusiness(context, given.item);
  const { item, meeting, body } = business;
  const member = nameIn(body, given.member);
  const ballot = { ...given, member };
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
  const follows = aside && item.conflicts.get(aside)?.follows;
  if (aside)
    throw refuse(
      'recused',
      `${aside} has stood aside from ${ballot.item}${follows ? `, for the interest in ${follows}` : ''}.`,
      'A recused seat has no vote. Leave it out, unless the body records with declare-conflict that they take part.',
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
  // The secretary may still enter what was signed in time.
  if (hasClosed(context, meeting) && samePerson(by, member))
    throw refuse(
      'voting-closed',
      `${meeting.id} closed on ${meeting.closes}.`,
      'The secretary can give it a later closing date with move-meeting.',
    );
  requireFreshEvidence(context, item.motion, meeting.id);
  if (item.inPerson.has(member) && item.votes.get(member) === ballot.vote) return [];
  requireOwnVote(business, member, by);
  // A vote for a seat's holder takes the place of their alternate's.
  for (const { person, for: principal } of body.appointments)
    if (principal === member && !samePerson(by, member)) requireOwnVote(business, person, by);
  return [onItem(business, voteCast, ballot)];
}

/** What someone was shown before they declared a result. */
export interface SeenTally {
  readonly outcome: 'carried' | 'lost';
  readonly for: number;
  readonly against: number;
  readonly abstain?: number | undefined;
}

function requireAsSeen(id: string, { result, division }: Tally, seen: SeenTally): void {
  const counts = VOTES.every(
    (vote) => (seen[vote] ?? division[vote].length) === division[vote].length,
  );
  if (counts && result === seen.outcome) return;
  throw new Refusal(
    'tally-changed',
    `${id} was shown as ${seen.outcome}, ${seen.for} to ${seen.against}, and is now ${result}, ${division.for.length} to ${division.against.length}.`,
    { field: 'expect', remedy: 'Look at the votes again, and then declare the result.' },
  );
}

/** Counts the votes. A motion that is lost is a decision too; one that lacks a quorum is not. */
export function putToVote(context: GovernanceContext, id: string, seen?: SeenTally): Mandate {
  const business = openBusiness(context, id);
  const {
    item: { motion },
    meeting,
    body,
  } = business;
  requirePast(context, meeting.date, `Meeting ${meeting.id}`);
  requirePowers(context, body, motion);
  const tally = tallyOf(context, business);
  const { obstacle, result, division, votingSeats } = tally;
  if (seen) requireAsSeen(id, tally, seen);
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
