import type { MarketDate } from '../../../../domain/calendar/market-date';
import {
  assignAction,
  closeAction,
  noteDiscussion,
} from '../../../../domain/governance/actions-arising';
import { MEETING_KINDS, type MeetingKind } from '../../../../domain/governance/events/meetings';
import {
  cancelMeeting,
  closeMeeting,
  recordAttendance,
  scheduleMeeting,
} from '../../../../domain/governance/meetings';
import { move } from '../../../../projections/recording/governance/procedure';
import type { Command } from '../../core/command';
import { Field, Optional } from '../../core/field-declarations';
import { date, either, id, listOf, oneOf, prose, text, timeOfDay } from '../../core/fields';
import { people, person, reference } from './motion-body';
import { ruleCommand, SECRETARY } from './rule-command';

export class TimeAndPlace {
  @Optional(timeOfDay, 'When it begins, in Sydney')
  time?: string;

  @Optional(text(500), 'Where it is held, or how to join it')
  place?: string;
}

class Occasion extends TimeAndPlace {
  @Optional(date, 'For a written resolution: the last day on which members can sign')
  closes?: MarketDate;
}

class ScheduleMeeting extends Occasion {
  @Field(id, "The meeting's id")
  id!: string;

  @Field(id, 'The body')
  body!: string;

  @Field(date, 'The day of the meeting, or the date of the written resolution')
  date!: MarketDate;

  @Optional(
    oneOf(MEETING_KINDS),
    'The default is scheduled. written circulates a resolution for members to sign',
  )
  kind?: MeetingKind;
}

class MoveMeeting extends Occasion {
  @Field(id, 'The meeting')
  meeting!: string;

  @Optional(date, 'Its new day')
  date?: MarketDate;

  @Optional(listOf(oneOf(['time', 'place']), 0, 2), 'What it no longer has')
  without?: ('time' | 'place')[];

  @Field(prose, 'Why')
  reason!: string;
}

export class OnMeeting {
  @Field(id, 'The meeting')
  meeting!: string;
}

export class OnItem {
  @Field(reference, 'The agenda item')
  item!: string;
}

export const attendees = either(oneOf(['all']), people);
export const PRESENT = 'The members and alternates who are present. `all` is everyone with a seat';
export const APOLOGIES = 'The absent members who sent their apologies';

class RecordAttendance extends OnMeeting {
  @Field(attendees, PRESENT)
  present!: 'all' | string[];

  @Optional(listOf(person, 0, 200), APOLOGIES)
  apologies?: string[];

  @Optional(people, 'Others in attendance')
  guests?: string[];
}

class NoteDiscussion extends OnItem {
  @Field(prose, 'What was said. It replaces an earlier note')
  text!: string;
}

class AssignAction extends OnMeeting {
  @Optional(reference, 'The item that it arose from')
  item?: string;

  @Field(text(1000), 'What is to be done')
  what!: string;

  @Field(person, 'Who is to do it')
  owner!: string;

  @Field(date, 'The last day for it')
  due!: MarketDate;
}

class CloseAction {
  @Field(reference, 'The action')
  action!: string;

  @Field(prose, 'What was done, or why it is dropped')
  note!: string;
}

class CloseMeeting extends OnMeeting {
  @Optional(prose, 'Any other business, for the minutes')
  notes?: string;
}

class CancelMeeting extends OnMeeting {
  @Field(prose, 'Why')
  reason!: string;
}

const moveMeeting: Command<MoveMeeting> = {
  name: 'move-meeting',
  summary: "Change a meeting's day, time or place, or a written resolution's closing date",
  roles: SECRETARY,
  body: MoveMeeting,
  example: { meeting: 'july', date: '2019-07-09', time: '10:00', reason: 'The chair is away' },
  run: (body, transaction) => move(transaction, body),
};

export const MEETING_COMMANDS: readonly Command[] = [
  ruleCommand({
    name: 'schedule-meeting',
    summary: 'Schedule a meeting, or open a written resolution',
    body: ScheduleMeeting,
    example: { id: 'july', body: 'committee', date: '2019-07-08' },
    rule: (context, given) =>
      scheduleMeeting(context, { ...given, kind: given.kind ?? 'scheduled' }),
  }),
  moveMeeting,
  ruleCommand({
    name: 'record-attendance',
    summary: 'Record who is present at a meeting. Send it again when someone comes or goes',
    body: RecordAttendance,
    example: { meeting: 'july', present: ['Chair', 'Member A', 'Member B'] },
    rule: (context, given) => recordAttendance(context, { ...given, guests: given.guests ?? [] }),
  }),
  ruleCommand({
    name: 'note-discussion',
    summary: 'Note what was said on an item, for the minutes',
    body: NoteDiscussion,
    example: { item: 'july-1', text: 'Members asked whether the offer could still lapse.' },
    rule: noteDiscussion,
  }),
  ruleCommand({
    name: 'assign-action',
    summary: 'Give someone an action from a meeting. It goes on the docket',
    body: AssignAction,
    example: { meeting: 'july', what: 'Write to the exchange', owner: 'Chair', due: '2019-07-31' },
    rule: assignAction,
  }),
  ruleCommand({
    name: 'close-action',
    summary: 'Record that an action is done or dropped',
    body: CloseAction,
    example: { action: 'july-action-1', note: 'The letter was sent' },
    rule: closeAction,
  }),
  ruleCommand({
    name: 'close-meeting',
    summary: 'Close a meeting, so that it takes no more business',
    body: CloseMeeting,
    example: { meeting: 'july' },
    rule: closeMeeting,
  }),
  ruleCommand({
    name: 'cancel-meeting',
    summary: 'Cancel a meeting that has decided nothing',
    body: CancelMeeting,
    example: { meeting: 'july', reason: 'There is no business' },
    rule: cancelMeeting,
  }),
];
