import { type Draft, draft, type EventType } from '../event';
import { Refusal } from '../refusal';
import {
  type Attendance,
  attendanceRecorded,
  meetingCancelled,
  meetingClosed,
  meetingScheduled,
  type MeetingNotice,
  type Occasion,
} from './events/meetings';
import { meetingMoved } from './events/procedure';
import {
  breach,
  type Item,
  type Meeting,
  type Register,
  requirePast,
  type GovernanceContext,
} from './register';
import { inOffice, nameIn, requireSeat, seatsOn } from './seats';

export function scheduleMeeting(
  { register }: GovernanceContext,
  meetingNotice: MeetingNotice,
): Draft[] {
  register.meetings.requireNew(meetingNotice.id);
  checkOccasion(register, meetingNotice);
  return [draft(meetingScheduled, meetingNotice, meetingNotice)];
}

function checkOccasion(register: Register, { body: id, kind, date, closes }: MeetingNotice): void {
  const body = register.bodies.named(id);
  if (date < body.from) {
    throw breach(
      body,
      'composition',
      'body-incomplete',
      `${body.id} exists only from ${body.from}.`,
      'Meet on or after that day.',
    );
  }
  if (closes && (kind !== 'written' || closes < date)) {
    throw new Refusal('bad-dates', `It cannot close on ${closes}.`, {
      field: 'closes',
      remedy: 'Only a written resolution has a closing date, which is on or after its own.',
    });
  }
}

/** What is not given stays as it was. */
export function moveMeeting(
  context: GovernanceContext,
  given: Partial<Occasion> & {
    readonly meeting: string;
    readonly reason: string;
    readonly without?: readonly ('time' | 'place')[] | undefined;
  },
): Draft[] {
  const meeting = openMeeting(context, given.meeting);
  const kept = (name: 'time' | 'place'): string | undefined =>
    given.without?.includes(name) ? undefined : meeting[name];
  const { date = meeting.date, time = kept('time'), place = kept('place') } = given;
  const occasion = { date, time, place, closes: given.closes ?? meeting.closes };
  if (
    Object.entries(occasion).every(([name, value]) => meeting[name as keyof Occasion] === value)
  ) {
    throw new Refusal('no-difference', `Meeting ${meeting.id} is already so.`, {
      remedy: 'Give another date, time, place or closing date.',
    });
  }
  if (date !== meeting.date) requireUndecided(context, meeting, 'Defer its other items instead.');
  checkOccasion(context.register, { ...meeting, ...occasion });
  return [
    draft(meetingMoved, { date }, { meeting: meeting.id, ...occasion, reason: given.reason }),
  ];
}

function requireUndecided({ register }: GovernanceContext, meeting: Meeting, remedy: string): void {
  const decided = meeting.items.find(({ motion }) => register.decisions.has(motion.id));
  if (!decided) return;
  throw new Refusal('meeting-held', `${meeting.id} has already decided ${decided.motion.id}.`, {
    remedy,
  });
}

export function openMeeting({ register }: GovernanceContext, id: string): Meeting {
  const meeting = register.meetings.named(id);
  if (meeting.status === 'open') return meeting;
  throw new Refusal('meeting-over', `Meeting ${id} is ${meeting.status}.`, {
    remedy: 'Its record is final. Bring the matter to another meeting.',
  });
}

export type ItemStatus =
  'open' | 'for-noting' | 'noted' | 'carried' | 'lost' | 'withdrawn' | 'deferred';

export function itemStatus(register: Register, item: Item): ItemStatus {
  const { motion, meeting, withdrawn, deferred } = item;
  const decided = register.decisions.get(motion.id)?.outcome;
  if (decided) return decided;
  if (withdrawn) return 'withdrawn';
  if (deferred) return 'deferred';
  if (motion.actions.length > 0) return 'open';
  return register.meetings.named(meeting).status === 'open' ? 'for-noting' : 'noted';
}

export interface WrittenAttendance extends Omit<Attendance, 'present'> {
  readonly present: 'all' | readonly string[];
}

export function recordAttendance(
  context: GovernanceContext,
  attendance: WrittenAttendance,
): Draft[] {
  const meeting = openMeeting(context, attendance.meeting);
  const body = context.register.bodies.named(meeting.body);
  requirePast(context, meeting.date, `Meeting ${meeting.id}`);
  if (meeting.kind === 'written') {
    throw breach(
      body,
      'voting',
      'written-resolution',
      `Nobody attends ${meeting.id}: it is a written resolution.`,
      'Record the votes. Those who vote take part.',
    );
  }
  const spelt = (names: readonly string[]): string[] => [
    ...new Set(names.map((name) => nameIn(body, name))),
  ];
  const apologies = attendance.apologies && spelt(attendance.apologies);
  const present =
    attendance.present === 'all'
      ? seatsOn(body, meeting.date)
          .map(({ person }) => person)
          .filter((person) => !apologies?.includes(person))
      : spelt(attendance.present);
  const officers = inOffice(body, meeting.date).map(({ person }) => person);
  for (const person of [...present, ...(apologies ?? [])])
    if (!officers.includes(person)) requireSeat(body, person, meeting.date);
  return [about(meeting, attendanceRecorded, { ...attendance, present, apologies })];
}

export function closeMeeting(
  context: GovernanceContext,
  closing: { meeting: string; notes?: string },
): Draft[] {
  const meeting = openMeeting(context, closing.meeting);
  requirePast(context, meeting.date, `Meeting ${meeting.id}`);
  const open = meeting.items.filter((item) => itemStatus(context.register, item) === 'open');
  if (open.length > 0) {
    throw new Refusal(
      'items-open',
      `Not yet decided: ${open.map(({ motion }) => motion.id).join(', ')}.`,
      {
        remedy: 'Decide, defer or withdraw each item, then close the meeting.',
      },
    );
  }
  return [about(meeting, meetingClosed, { ...closing })];
}

/** Its open items fall with it. */
export function cancelMeeting(
  context: GovernanceContext,
  cancellation: { meeting: string; reason: string },
): Draft[] {
  const meeting = openMeeting(context, cancellation.meeting);
  requireUndecided(context, meeting, 'Withdraw its other items and close it instead.');
  return [about(meeting, meetingCancelled, { ...cancellation })];
}

function about<Data>({ date }: Meeting, type: EventType<Data>, data: Data): Draft {
  return draft(type, { date }, data);
}
