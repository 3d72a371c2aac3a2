import { dayInWords } from '../../../../domain/calendar/date-words';
import { canonicalJson } from '../../../../domain/canonical-json';
import { feedsCalculation, type Recorded } from '../../../../domain/event';
import {
  methodologyReviewed,
  minutesApproved,
  minutesCorrected,
  type Section,
} from '../../../../domain/governance/events/minutes';
import { VOTES } from '../../../../domain/governance/events/meetings';
import { type MinutesText, ofMeeting } from '../../../../domain/governance/minutes';
import type { GovernanceContext, Meeting } from '../../../../domain/governance/register';
import { inOffice, seatsOn, withTitle } from '../../../../domain/governance/seats';
import { attendeesOf, quorumOf, seatsFilled } from '../../../../domain/governance/tally';
import { inAList, plural, capitalised } from '../../../../domain/wording';
import { governanceContext } from '../../../../projections/governance';
import { effectInWords, inWords } from '../../../../projections/recording/governance/follow';
import type { View } from '../../../../projections/view';
import { sha256Hex } from '../../store/log/seal';
import { type AgendaEntry, agendaOf } from '../queries/agenda';
import { section } from './sections';
import { VOTE_WORDS } from '../../../../projections/answers/correction-words';
import type { Determined } from '../../../../domain/family/determinations';
import { registerNames } from '../../../../domain/governance/register-names';

const KINDS = {
  scheduled: 'A regular meeting',
  'ad-hoc': 'A special meeting',
  written: 'A written resolution',
};

/** A meeting's minutes, drafted from the record as it stands. */
export function draftMinutes(view: View, meeting: Meeting): MinutesText {
  const context = governanceContext(view);
  const closing = section(meeting.status === 'cancelled' ? 'Cancellation' : 'Other business', {
    Methodology: ofMeeting(context, methodologyReviewed, meeting.id).map(
      ({ family, data }) =>
        `The yearly review of ${view.book.family(family!).definition.name ?? family} was made. ${data.conclusion}`,
    ),
    Notes: [meeting.notes],
    Actions: actionsOf(context, meeting, undefined),
    Corrections: ofMeeting(context, minutesCorrected, meeting.id).map(({ data }) => data.text),
  });
  const sections = [
    opening(view, meeting),
    ...agendaOf(view, meeting).map((entry, at) => itemSection(context, meeting, entry, at + 1)),
    ...(closing.entries.length > 0 ? [closing] : []),
  ];
  return { sections, sha256: sha256Hex(canonicalJson(sections)) };
}

export const occasionInWords = ({ kind, date, time, place, closes }: Meeting): string =>
  `${KINDS[kind]} ${kind === 'written' ? 'of' : 'on'} ${dayInWords(date)}` +
  `${time ? `, at ${time} Sydney time` : ''}${closes ? `, open for signing until ${dayInWords(closes)}` : ''}.` +
  `${place ? ` Place: ${place}` : ''}`;

function opening(view: View, meeting: Meeting): Section {
  const context = governanceContext(view);
  const { register, record } = context;
  const { id, date, present, apologies, guests, changes } = meeting;
  const body = register.bodies.named(meeting.body);
  const officers = inOffice(body, date);
  const seats = seatsOn(body, date).map(({ person }) => person);
  const titled = (person: string): string =>
    withTitle(officers.find((each) => each.person === person) ?? { person });
  const attended = attendeesOf(meeting);
  const left = attended.filter((name) => !present.includes(name));
  const filled = seatsFilled(body, meeting);
  const quorum = quorumOf(body, date);
  return section(`${body.name}: minutes of ${dayInWords(date)}`, {
    Meeting: [
      occasionInWords(meeting),
      ...changes.map((event) => inWords(view, [event]).replace(`Meeting ${id} was`, 'It was')),
    ],
    Reference: [id],
    Present: present.map(titled),
    'For a part': left.map(titled),
    Apologies: apologies.map(titled),
    Absent:
      attended.length > 0
        ? seats.filter((name) => ![...attended, ...apologies].includes(name)).map(titled)
        : [],
    'In attendance': guests,
    Secretary: officers.filter(({ office }) => office === 'secretary').map(({ person }) => person),
    Quorum: [
      attended.length > 0 &&
        `${filled} of ${plural(seats.length, 'seat')} took part, and the quorum of ${quorum} was ${filled < quorum ? 'not ' : ''}met.`,
    ],
    'Last minutes': record
      .eventsOf(minutesApproved)
      .filter(({ data }) => data.at === id)
      .map(
        ({ data }) =>
          `The minutes of ${dayInWords(register.meetings.named(data.meeting).date)} were approved.`,
      ),
  });
}

const actionsOf = (
  { register }: GovernanceContext,
  { id }: Meeting,
  item: string | undefined,
): string[] =>
  register.actions
    .all()
    .filter((action) => action.meeting === id && action.item === item)
    .map(({ owner, due, what }) => `${owner}, by ${dayInWords(due)}: ${what}`);

function itemSection(
  context: GovernanceContext,
  meeting: Meeting,
  entry: AgendaEntry,
  number: number,
): Section {
  const { register, record } = context;
  const isMotion = entry.actions.length > 0;
  return section(`${number}. ${entry.title}`, {
    Item: [entry.id],
    Motion: entry.motion,
    Amended: entry.amendments,
    Clause: [isMotion && entry.clause],
    [isMotion ? 'Rationale' : 'Summary']: [entry.rationale],
    Correction: [entry.correction && `${entry.correction.reason}: ${entry.correction.note}`],
    Evidence: [isMotion && `The ledger at position ${entry.evidenceAt}`],
    Papers: entry.papers.map(({ name, sha256 }) => `${name} (SHA-256 ${sha256})`),
    'Later papers': entry.laterPapers,
    Consulted: entry.consultations.map(({ party, view }) => `${party}: ${view}`),
    Interests: entry.conflicts.map(
      ({ member, interest, recused, reason }) =>
        `${member} declared an interest, and ${recused ? 'stood aside' : 'took part'}: ${interest}${reason ? ` (${reason})` : ''}`,
    ),
    Discussion: [entry.discussion],
    Votes: isMotion ? votesInWords(context, meeting, entry) : [],
    Outcome: entry.deferred ? deferralInWords(context, entry) : [outcomeInWords(entry)],
    Effects: (register.decisions.get(entry.id)?.effects ?? []).map((position) =>
      minutedEffect(context, entry, record.events[position - 1]!),
    ),
    Corrected: [
      ...entry.corrections,
      entry.recount &&
        `On a recount the motion is ${entry.recount.outcome}, ${entry.recount.votes.for.length} to ${entry.recount.votes.against.length}` +
          `${entry.recount.returned ? ', so it goes back to the body' : ''}.`,
    ],
    Actions: actionsOf(context, meeting, entry.id),
  });
}

/** It leaves out what stands above it, and the workings of a review, which are in the pack. */
function minutedEffect(
  context: GovernanceContext,
  { id, clause }: AgendaEntry,
  effect: Recorded,
): string {
  const { reason } = (effect.data as Partial<Determined>).basis ?? {};
  const item = (each: string): string =>
    each === id ? 'this decision' : registerNames(context).item(each);
  const words = effectInWords(context, effect, { item })
    .replace(`: ${reason})`, ')')
    .replace(` (${clause})`, '');
  const sentence = words.replace(/^this decision/, capitalised);
  return feedsCalculation(effect) ? `${dayInWords(effect.date)}: ${sentence}` : sentence;
}

function votesInWords(
  { register }: GovernanceContext,
  meeting: Meeting,
  entry: AgendaEntry,
): (string | false)[] {
  const { votes, inPerson, lapsed } = entry;
  const voters = VOTES.flatMap((vote) => votes[vote]);
  const entered = voters.filter((member) => !inPerson.includes(member));
  const { counted } = register.items.named(entry.id);
  const silent = seatsOn(register.bodies.named(meeting.body), meeting.date)
    .map(({ person }) => person)
    .filter((person) => counted && (meeting.kind === 'written' || counted.present.includes(person)))
    .filter((person) => ![...voters, ...votes.recused].includes(person));
  return [
    entry.recount !== undefined && 'As first recorded, and corrected below:',
    ...VOTES.map(
      (vote) => votes[vote].length > 0 && `${inAList(votes[vote])} ${VOTE_WORDS[vote]}.`,
    ),
    silent.length > 0 && `${inAList(silent)} did not vote.`,
    votes.recused.length > 0 &&
      (counted !== undefined || voters.length > 0) &&
      `${inAList(votes.recused)} had no vote.`,
    voters.length > 0 &&
      (entered.length === 0
        ? 'Each member cast their own vote.'
        : `The secretary entered ${entered.length === voters.length ? 'the votes' : `the ${entered.length > 1 ? 'votes' : 'vote'} of ${inAList(entered)}; the others cast their own`}.`),
    ...lapsed.map(
      ({ member, vote, inPerson: isOwn, cause }) =>
        `${member} had ${VOTE_WORDS[vote]}${isOwn ? ' in person' : ''}. That lapsed because ${cause}.`,
    ),
  ];
}

/** What became of it afterwards does not change what the meeting did. */
function deferralInWords(
  context: GovernanceContext,
  { id, deferred, withdrawn }: AgendaEntry,
): (string | undefined)[] {
  const sequel = context.register.items
    .all()
    .findLast((each) => each.continues === id && !each.withdrawn);
  return [
    `The item was deferred: ${deferred}`,
    sequel && `It goes to ${registerNames(context).meeting(sequel.meeting)}.`,
    withdrawn && `It was later withdrawn: ${withdrawn}`,
  ];
}

function outcomeInWords({ status, votes, recount, withdrawn }: AgendaEntry): string {
  if (status === 'carried' || status === 'lost')
    return `The motion was ${recount ? 'declared ' : ''}${status}, ${votes.for.length} to ${votes.against.length}.`;
  if (status === 'withdrawn') return `The item was withdrawn: ${withdrawn}`;
  return status === 'noted' ? 'It was noted.' : 'It is still open.';
}
