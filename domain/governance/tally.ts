import { isAmong } from '../access/people';
import type { MarketDate } from '../calendar/market-date';
import type { Refusal } from '../refusal';
import { actionsOf, HEARINGS } from '../constitution/actions';
import type { Business } from './agenda';
import { barredFrom } from './appeals';
import type { Constitution } from '../constitution/constitution';
import type { Appointment } from './events/bodies';
import type { Division, Vote } from './events/meetings';
import {
  type Body,
  breach,
  type GovernanceContext,
  type Item,
  type LapsedVote,
  type Meeting,
} from './register';
import { inOffice, sameName, seatsOn, vacancy } from './seats';

/** One seat that counts for an item, and who fills it. */
export interface VotingSeat {
  readonly seat: Appointment;
  readonly person: string;
  readonly vote: Vote | undefined;
}

export interface Tally {
  readonly votingSeats: readonly VotingSeat[];
  readonly division: Division;
  readonly quorum: number;
  /** How many count toward the quorum. */
  readonly counted: number;
  /** Why nothing can be decided yet, whatever the votes. */
  readonly obstacle: Refusal | undefined;
  /** `pending` while the votes not yet cast could still carry it. */
  readonly result: 'carried' | 'lost' | 'pending';
}

/** Those who stood aside, and those who may not hear an appeal against their own body. */
export function recusedFrom(
  context: GovernanceContext,
  { item, meeting, body }: Business,
): string[] {
  const barred = actionsOf(item.motion.actions, ...HEARINGS).flatMap(({ appeal }) =>
    barredFrom(context, context.register.appeals.named(appeal)),
  );
  const people = inOffice(body, meeting.date).filter(({ office }) => office !== 'secretary');
  return people
    .map(({ person }) => person)
    .filter((person) => isAmong(barred, person) || item.conflicts.get(person)?.recused);
}

export const hasClosed = ({ today }: GovernanceContext, { closes }: Meeting): boolean =>
  closes !== undefined && closes < today;

/** Every vote that was cast on an item and does not count in a division, with its cause. */
export function lapsedVotes(item: Item, division: Division): LapsedVote[] {
  const uncounted = [...item.votes].filter(([member, vote]) => !division[vote].includes(member));
  const causeFor = (member: string): string =>
    division.recused.includes(member)
      ? 'they stood aside'
      : item.counted && !item.counted.present.includes(member)
        ? 'they had left before the count'
        : 'their seat was filled by another';
  return [
    ...item.lapsed,
    ...uncounted.map(([member, vote]) => ({
      ...{ member, vote, inPerson: item.inPerson.has(member) },
      cause: causeFor(member),
    })),
  ];
}

export const quorumOf = (body: Body, date: MarketDate): number =>
  body.constitution.quorum ?? Math.floor(seatsOn(body, date).length / 2) + 1;

/** Those who were at a meeting, also if only for a part of it. */
export function attendeesOf({ kind, present, items }: Meeting): string[] {
  const earlier = items.flatMap(({ votes, counted }) => [
    ...votes.keys(),
    ...(counted?.present ?? []),
  ]);
  return kind === 'written' ? [] : [...new Set([...present, ...earlier])];
}

/** How many seats were filled at a meeting, by their holders or by alternates. */
export function seatsFilled(body: Body, meeting: Meeting): number {
  const attended = attendeesOf(meeting);
  const officers = inOffice(body, meeting.date).filter(({ person }) => attended.includes(person));
  return seatsOn(body, meeting.date).filter((seat) =>
    officers.some((each) => (each.for ?? each.person) === seat.person),
  ).length;
}

export function tallyOf(context: GovernanceContext, business: Business): Tally {
  const { item, meeting, body } = business;
  const recused = recusedFrom(context, business);
  const written = meeting.kind === 'written';
  const seats = seatsOn(body, meeting.date);
  const votingSeats = seats.flatMap((seat): VotingSeat[] => {
    const alternate = inOffice(body, meeting.date).find((each) => each.for === seat.person);
    const holders = alternate ? [seat.person, alternate.person] : [seat.person];
    // A vote stands when its member leaves. A written resolution goes to every seat, so one that has
    // not answered still counts against it.
    const person =
      holders.find((each) => item.votes.has(each)) ??
      (written ? seat.person : holders.find((each) => meeting.present.includes(each)));
    // A recusal empties the seat: an alternate would speak for the same interest.
    if (person === undefined || recused.includes(person) || recused.includes(seat.person))
      return [];
    return [{ seat, person, vote: item.votes.get(person) }];
  });
  const counted = written ? votingSeats.filter(({ vote }) => vote) : votingSeats;
  const quorum = quorumOf(body, meeting.date);
  const who = (vote: Vote): string[] =>
    votingSeats.filter((each) => each.vote === vote).map(({ person }) => person);
  const atBest = votingSeats.map((votingSeat) => ({
    ...votingSeat,
    vote: votingSeat.vote ?? 'for',
  }));
  const isOver = hasClosed(context, meeting);
  const result = carries(body.constitution, votingSeats)
    ? 'carried'
    : carries(body.constitution, atBest) && !isOver
      ? 'pending'
      : 'lost';
  // A written resolution that closes without a majority is lost, however few answered.
  const hasLapsed = isOver && result === 'lost';
  return {
    votingSeats,
    division: { for: who('for'), against: who('against'), abstain: who('abstain'), recused },
    quorum,
    counted: counted.length,
    obstacle:
      vacancy(body, meeting.date) ??
      (hasLapsed ? undefined : wantOfQuorum(business, counted, quorum, recused)),
    result,
  };
}

function wantOfQuorum(
  { item, meeting, body }: Business,
  counted: readonly VotingSeat[],
  quorum: number,
  recused: readonly string[],
): Refusal | undefined {
  const { jointAgreement, organisations, presided } = body.constitution;
  const lacks = (what: string, remedy: string): Refusal =>
    breach(
      body,
      'voting',
      'no-quorum',
      `There is no quorum for ${item.motion.id}: ${what}.`,
      remedy,
    );
  const absent = organisations.find(
    (name) => !counted.some(({ seat }) => sameName(seat.represents, name)),
  );
  if (jointAgreement && absent)
    return lacks(
      `nobody takes part for ${absent}`,
      `It needs the agreement of ${organisations.join(' and ')}.`,
    );
  if (counted.length < quorum) {
    const without = recused.length > 0 ? `, without ${recused.join(' and ')}, who may not` : '';
    return lacks(
      `${counted.length} of the ${quorum} needed take part${without}`,
      `It needs ${quorum - counted.length} more who are not recused, in person or by their alternates.`,
    );
  }
  const officers = inOffice(body, meeting.date);
  const presiding = officers
    .filter(({ office }) => office === 'chair' || office === 'deputy')
    .map(({ person }) => person);
  const isChaired = officers.some(
    (each) =>
      (meeting.present.includes(each.person) || item.votes.has(each.person)) &&
      presiding.includes(each.for ?? each.person),
  );
  if (presided && meeting.kind !== 'written' && !isChaired)
    return lacks(
      'neither the chair nor the deputy is present',
      'One of them, or their alternate, must chair the meeting.',
    );
  return undefined;
}

/** The majority is of all who take part, so an abstention does not help a motion. */
function carries(constitution: Constitution, votingSeats: readonly VotingSeat[]): boolean {
  const { jointAgreement, organisations, majority, castingVote } = constitution;
  const houses = jointAgreement
    ? organisations.map((name) => votingSeats.filter(({ seat }) => sameName(seat.represents, name)))
    : [votingSeats];
  return houses.every((house) => {
    const ayes = house.filter(({ vote }) => vote === 'for');
    const cast = castingVote && ayes.some(({ seat }) => seat.office === 'chair');
    const enough = {
      simple: ayes.length * 2 + (cast ? 1 : 0) > house.length,
      'two-thirds': ayes.length * 3 >= house.length * 2,
      unanimous: ayes.length === house.length,
    };
    return ayes.length > 0 && enough[majority];
  });
}
