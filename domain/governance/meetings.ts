import { type Draft, draft, type EventType } from '../event';
import { Refusal } from '../refusal';
import {
  type Attendance,
  attendanceRecorded,
  meetingCancelled,
  meetingClosed,
  meetingScheduled,
  type MeetingNotice,
} from './events/meetings';
import {
  breach,
  type Item,
  type Meeting,
  type Register,
  requirePast,
  type GovernanceContext,
} from './register';
import { inOffice, requireSeat } from './seats';

export function scheduleMeeting(
  { register }: GovernanceContext,
  meetingNotice: MeetingNotice,
): Draft[] {
  register.meetings.requireNew(meetingNotice.id);
  const body = register.bodies.named(meetingNotice.body);
  if (meetingNotice.date < body.from) {
    throw breach(
      body,
      'composition',
      'body-incomplete',
      `${body.id} exists only from ${body.from}.`,
      'Meet on or after that day.',
    );
  }
  return [draft(meetingScheduled, meetingNotice, meetingNotice)];
}

export function openMeeting({ register }: GovernanceContext, id: string): Meeting {
  const meeting = register.meetings.named(id);
  if (meeting.status === 'open') return meeting;
  throw new Refusal('meeting-over', `Meeting ${id} is ${meeting.status}.`, {
    remedy: 'Its record is final. Bring the matter to another meeting.',
  });
}

export function itemStatus(register: Register, { motion, withdrawn }: Item): string {
  return register.decisions.get(motion.id)?.outcome ?? (withdrawn ? 'withdrawn' : 'open');
}

export function recordAttendance(context: GovernanceContext, attendance: Attendance): Draft[] {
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
  const present = [...new Set(attendance.present)];
  const officers = inOffice(body, meeting.date).map(({ person }) => person);
  for (const person of present)
    if (!officers.includes(person)) requireSeat(body, person, meeting.date);
  return [about(meeting, attendanceRecorded, { ...attendance, present })];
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
        remedy: 'Decide or withdraw each item, then close the meeting.',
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
  const decided = meeting.items.find(({ motion }) => context.register.decisions.has(motion.id));
  if (decided) {
    throw new Refusal('meeting-held', `${meeting.id} has already decided ${decided.motion.id}.`, {
      remedy: 'Withdraw its other items and close it instead.',
    });
  }
  return [about(meeting, meetingCancelled, { ...cancellation })];
}

function about<Data>({ date }: Meeting, type: EventType<Data>, data: Data): Draft {
  return draft(type, { date }, data);
}
