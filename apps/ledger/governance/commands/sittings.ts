import { businessOf, proposeItem, recordConsultation } from '../../../../domain/governance/agenda';
import { type MeetingKind, VOTES } from '../../../../domain/governance/events/meetings';
import {
  closeMeeting,
  recordAttendance,
  scheduleMeeting,
} from '../../../../domain/governance/meetings';
import { tallyOf } from '../../../../domain/governance/tally';
import { castVote, declareConflict, putToVote } from '../../../../domain/governance/voting';
import { Refusal } from '../../../../domain/refusal';
import { governanceContext } from '../../../../projections/governance';
import type { Outcome, Transaction } from '../../../../projections/recording/transaction';
import type { Command } from '../../core/command';
import {
  date,
  either,
  Field,
  id,
  listOf,
  mapOf,
  object,
  oneOf,
  Optional,
  prose,
} from '../../core/fields';
import {
  EXAMPLE_MOTION,
  MotionBody,
  motionOf,
  people,
  RELEASE,
  release,
  type ReleaseBody,
} from './motion-body';
import { follow, inWords, SECRETARY } from './rule-command';
import { decide } from './voting';

// A whole sitting in one command. It records the same events as the separate steps would.

class VotedMotion extends MotionBody {
  @Optional(mapOf(prose), 'Members who stood aside, each with their interest')
  recused?: Record<string, string>;

  @Optional(mapOf(prose), 'Members who declared an interest and still took part')
  interests?: Record<string, string>;

  @Optional(mapOf(prose), 'Parties that were consulted, each with its view')
  consulted?: Record<string, string>;

  @Optional(
    either(oneOf(['all']), people),
    'Who voted for it. `all` is everyone who may vote and is not listed otherwise',
  )
  for?: 'all' | string[];

  @Optional(people, 'Who voted against it')
  against?: string[];

  @Optional(people, 'Who abstained')
  abstain?: string[];

  @Optional(release, RELEASE)
  announce?: ReleaseBody;
}

class VotedItem extends VotedMotion {
  @Optional(
    id,
    "The id of the item and of its decision. The default is the meeting's with the item's number",
  )
  id?: string;
}

class HoldMeeting {
  @Field(id, "The meeting's id: a new one, or one that is scheduled")
  id!: string;

  @Field(id, 'The body')
  body!: string;

  @Optional(date, 'The default is the scheduled day, or else today')
  date?: string;

  @Optional(oneOf(['scheduled', 'ad-hoc']), 'The default is scheduled, which is a regular meeting')
  kind?: MeetingKind;

  @Field(people, 'The members and alternates who were present')
  present!: string[];

  @Optional(people, 'Others in attendance')
  guests?: string[];

  @Optional(
    listOf(
      object(() => VotedItem),
      0,
      200,
    ),
    'The items in order, each with its votes',
  )
  items?: VotedItem[];

  @Optional(prose, 'Any other business, for the minutes')
  notes?: string;
}

class PassResolution extends VotedMotion {
  @Field(id, 'The id of the resolution and of its decision')
  id!: string;

  @Field(id, 'The body')
  body!: string;

  @Optional(date, 'The default is today')
  date?: string;
}

function takeItem(
  transaction: Transaction,
  meeting: string,
  given: VotedItem,
  evidenceAt: number,
): Outcome {
  const [proposed] = follow(transaction, proposeItem, {
    ...motionOf(given),
    evidenceAt: given.evidenceAt ?? evidenceAt,
    meeting,
    id: given.id,
  });
  const { id: item } = proposed!.data as { id: string };
  for (const [declared, recused] of [
    [given.interests, false],
    [given.recused, true],
  ] as const) {
    for (const [member, interest] of Object.entries(declared ?? {}))
      follow(transaction, declareConflict, { item, member, interest, recused });
  }
  for (const [party, view] of Object.entries(given.consulted ?? {}))
    follow(transaction, recordConsultation, { item, party, view });

  const listed = VOTES.flatMap((vote) => {
    const members = given[vote];
    return Array.isArray(members) ? members.map((member) => ({ item, member, vote })) : [];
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
  if (given.for === 'all') {
    const context = governanceContext(transaction);
    for (const { person: member, vote } of tallyOf(context, businessOf(context, item)).votingSeats)
      if (!vote) follow(transaction, castVote, { item, member, vote: 'for' });
  }
  return decide(transaction, putToVote(governanceContext(transaction), item), given.announce);
}

const holdMeeting: Command<HoldMeeting> = {
  name: 'hold-meeting',
  summary: 'Record a whole meeting at once: attendance, items, conflicts, votes and decisions',
  roles: SECRETARY,
  body: HoldMeeting,
  example: {
    id: 'july',
    body: 'committee',
    date: '2019-07-08',
    present: ['Chair', 'Member A'],
    items: [{ ...EXAMPLE_MOTION, for: 'all' }],
  },
  long: true,
  run(
    { id: meeting, body, date: day, kind, present, guests = [], items = [], notes },
    transaction,
  ) {
    const evidenceAt = transaction.book.head;
    const scheduled = governanceContext(transaction).register.meetings.get(meeting);
    const meetingNotice = {
      id: meeting,
      body,
      date: day ?? scheduled?.date ?? transaction.today,
      kind: kind ?? scheduled?.kind ?? 'scheduled',
    };
    if (
      scheduled?.body !== body ||
      scheduled.date !== meetingNotice.date ||
      scheduled.kind !== meetingNotice.kind
    )
      follow(transaction, scheduleMeeting, meetingNotice);
    const attendance = follow(transaction, recordAttendance, { meeting, present, guests });
    const decisions = items.map((item) => takeItem(transaction, meeting, item, evidenceAt));
    const closing = follow(transaction, closeMeeting, { meeting, notes });
    return {
      id: meeting,
      summary: [
        inWords(attendance),
        ...decisions.map(({ summary }) => summary),
        inWords(closing),
      ].join('\n'),
      details: {
        decisions: decisions.map((each) => ({ id: each.id, ...(each.details as object) })),
      },
    };
  },
};

const passResolution: Command<PassResolution> = {
  name: 'pass-resolution',
  summary: 'Record a written resolution at once, with who signed it',
  roles: SECRETARY,
  body: PassResolution,
  example: { id: 'aaa-takeover', body: 'committee', ...EXAMPLE_MOTION, for: 'all' },
  long: true,
  run(given, transaction) {
    const { id: meeting, body, date: day = transaction.today } = given;
    const evidenceAt = transaction.book.head;
    follow(transaction, scheduleMeeting, { id: meeting, body, date: day, kind: 'written' });
    const outcome = takeItem(transaction, meeting, given, evidenceAt);
    follow(transaction, closeMeeting, { meeting });
    return outcome;
  },
};

export const SITTING_COMMANDS: readonly Command[] = [holdMeeting, passResolution];
