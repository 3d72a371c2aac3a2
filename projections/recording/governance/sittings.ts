import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Release } from '../../../domain/governance/announcements';
import { noteDiscussion } from '../../../domain/governance/actions-arising';
import { proposeItem, recordConsultation } from '../../../domain/governance/agenda';
import { type MeetingKind, VOTES } from '../../../domain/governance/events/meetings';
import {
  closeMeeting,
  recordAttendance,
  scheduleMeeting,
} from '../../../domain/governance/meetings';
import { castVote, declareConflict, putToVote } from '../../../domain/governance/voting';
import { Refusal } from '../../../domain/refusal';
import { governanceContext } from '../../governance';
import type { Outcome, Transaction } from '../transaction';
import { type WrittenMotion, motionOf } from './written-motion';
import { follow, inWords } from './follow';
import { allInFavour, withInterests } from './procedure';
import { decide } from './decide';

// A whole sitting in one command. It records the same events as the separate steps would.

export interface VotedItem extends WrittenMotion {
  readonly id?: string | undefined;
  /** Members who stood aside, and those who did not, each with their interest. */
  readonly recused?: Readonly<Record<string, string>>;
  readonly interests?: Readonly<Record<string, string>>;
  readonly consulted?: Readonly<Record<string, string>>;
  readonly for?: 'all' | string[];
  readonly against?: string[];
  readonly abstain?: string[];
  readonly announce?: Release;
  readonly discussion?: string;
}

export interface Sitting {
  readonly id: string;
  readonly body: string;
  readonly date?: MarketDate;
  readonly kind?: MeetingKind;
  readonly time?: string;
  readonly place?: string;
  readonly present: 'all' | readonly string[];
  readonly apologies?: readonly string[];
  readonly guests?: readonly string[];
  readonly items?: readonly VotedItem[];
  readonly notes?: string;
}

export type WrittenResolution = VotedItem & Pick<Sitting, 'id' | 'body' | 'date'>;

export function holdMeeting(transaction: Transaction, sitting: Sitting): Outcome {
  const { id: meeting, body, date: day, kind, present, guests = [], items = [], notes } = sitting;
  const evidenceAt = transaction.book.head;
  const scheduled = governanceContext(transaction).register.meetings.get(meeting);
  const meetingNotice = {
    id: meeting,
    body,
    date: day ?? scheduled?.date ?? transaction.today,
    kind: kind ?? scheduled?.kind ?? 'scheduled',
    time: sitting.time,
    place: sitting.place,
  };
  if (
    scheduled?.body !== body ||
    scheduled.date !== meetingNotice.date ||
    scheduled.kind !== meetingNotice.kind
  )
    follow(transaction, scheduleMeeting, meetingNotice);
  const attendance = follow(transaction, recordAttendance, {
    meeting,
    present,
    guests,
    apologies: sitting.apologies,
  });
  const decisions = items.map((item) => takeItem(transaction, meeting, item, evidenceAt));
  const closing = follow(transaction, closeMeeting, { meeting, notes });
  return {
    id: meeting,
    summary: [
      inWords(transaction, attendance),
      ...decisions.map(({ summary }) => summary),
      inWords(transaction, closing),
    ].join('\n'),
    details: {
      decisions: decisions.map((each) => ({ id: each.id, ...(each.details as object) })),
    },
  };
}

export function passResolution(transaction: Transaction, given: WrittenResolution): Outcome {
  const { id: meeting, body, date: day = transaction.today } = given;
  const evidenceAt = transaction.book.head;
  follow(transaction, scheduleMeeting, { id: meeting, body, date: day, kind: 'written' });
  const outcome = takeItem(transaction, meeting, given, evidenceAt);
  follow(transaction, closeMeeting, { meeting });
  return outcome;
}

function takeItem(
  transaction: Transaction,
  meeting: string,
  given: VotedItem,
  evidenceAt: number,
): Outcome {
  const by = transaction.actor.name;
  const { body } = governanceContext(transaction).register.meetings.named(meeting);
  const motion = {
    ...motionOf(given),
    evidenceAt: given.evidenceAt ?? evidenceAt,
    meeting,
    id: given.id,
  };
  const [proposed] = withInterests(transaction, proposeItem, motion, body);
  const { id: item } = proposed!.data as { id: string };
  for (const [declared, recused] of [
    [given.interests, false],
    [given.recused, true],
  ] as const) {
    for (const [member, interest] of Object.entries(declared ?? {}))
      follow(transaction, declareConflict, { item, member, interest, recused, forTheBody: true });
  }
  for (const [party, view] of Object.entries(given.consulted ?? {}))
    follow(transaction, recordConsultation, { item, party, view });

  const listed = VOTES.flatMap((vote) => {
    const members = given[vote];
    return Array.isArray(members) ? members.map((member) => ({ item, member, vote, by })) : [];
  });
  const twice = listed.find(
    ({ member }, at) => listed.findIndex((each) => each.member === member) < at,
  );
  if (twice) {
    throw new Refusal('invalid-command', `${twice.member} has two votes on ${item}.`, {
      remedy: 'List each member once, under for, against or abstain.',
    });
  }
  for (const ballot of listed) follow(transaction, castVote, ballot);
  if (given.for === 'all') allInFavour(transaction, item);
  if (given.discussion) follow(transaction, noteDiscussion, { item, text: given.discussion });
  return decide(transaction, putToVote(governanceContext(transaction), item), given.announce);
}
