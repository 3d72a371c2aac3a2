import type { MarketDate } from '../../../../domain/calendar/market-date';
import {
  proposeItem,
  recordConsultation,
  updateEvidence,
  withdrawItem,
} from '../../../../domain/governance/agenda';
import { MEETING_KINDS, type MeetingKind } from '../../../../domain/governance/events/meetings';
import {
  cancelMeeting,
  closeMeeting,
  recordAttendance,
  scheduleMeeting,
} from '../../../../domain/governance/meetings';
import type { Command } from '../../core/command';
import { date, Field, id, oneOf, Optional, prose, text } from '../../core/fields';
import { EXAMPLE_MOTION, MotionBody, people, reference } from './motion-body';
import { motionOf } from '../../../../projections/recording/governance/written-motion';
import { ruleCommand } from './rule-command';

class ScheduleMeeting {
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

class OnMeeting {
  @Field(id, 'The meeting')
  meeting!: string;
}

class RecordAttendance extends OnMeeting {
  @Field(people, 'The members and alternates who are present')
  present!: string[];

  @Optional(people, 'Others in attendance')
  guests?: string[];
}

class CloseMeeting extends OnMeeting {
  @Optional(prose, 'Any other business, for the minutes')
  notes?: string;
}

class CancelMeeting extends OnMeeting {
  @Field(prose, 'Why')
  reason!: string;
}

class ProposeItem extends MotionBody {
  @Field(id, 'The meeting')
  meeting!: string;

  @Optional(
    id,
    "The id of the item and of its decision. The default is the meeting's with the item's number",
  )
  id?: string;
}

export class OnItem {
  @Field(reference, 'The agenda item')
  item!: string;
}

class WithdrawItem extends OnItem {
  @Field(prose, 'Why')
  reason!: string;
}

class RecordConsultation extends OnItem {
  @Field(text(), 'Who was consulted, as the constitution names them')
  party!: string;

  @Field(prose, 'What they said')
  view!: string;
}

export const MEETING_COMMANDS: readonly Command[] = [
  ruleCommand({
    name: 'schedule-meeting',
    summary: 'Schedule a meeting, or open a written resolution',
    body: ScheduleMeeting,
    example: { id: 'july', body: 'committee', date: '2019-07-08' },
    rule: (context, given) =>
      scheduleMeeting(context, { ...given, kind: given.kind ?? 'scheduled' }),
  }),
  ruleCommand({
    name: 'propose-item',
    summary: "Put a motion on a meeting's agenda",
    body: ProposeItem,
    example: { meeting: 'july', ...EXAMPLE_MOTION },
    rule: (context, given) =>
      proposeItem(context, { ...motionOf(given), meeting: given.meeting, id: given.id }),
  }),
  ruleCommand({
    name: 'withdraw-item',
    summary: 'Take an undecided item off the agenda',
    body: WithdrawItem,
    example: { item: 'july-1', reason: 'The offer has lapsed' },
    rule: withdrawItem,
  }),
  ruleCommand({
    name: 'update-evidence',
    summary:
      'Record that the members have seen the changed evidence for an item. They then vote afresh',
    body: OnItem,
    example: { item: 'july-1' },
    rule: updateEvidence,
  }),
  ruleCommand({
    name: 'record-consultation',
    summary: 'Record the view of a party that was consulted on an item',
    body: RecordConsultation,
    example: { item: 'july-1', party: 'managers', view: 'No objection' },
    rule: recordConsultation,
  }),
  ruleCommand({
    name: 'record-attendance',
    summary: 'Record who is present at a meeting. Send it again when someone comes or goes',
    body: RecordAttendance,
    example: { meeting: 'july', present: ['Chair', 'Member A', 'Member B'] },
    rule: (context, given) => recordAttendance(context, { ...given, guests: given.guests ?? [] }),
  }),
  ruleCommand({
    name: 'close-meeting',
    summary: 'Close a meeting, which makes its minutes final',
    body: CloseMeeting,
    example: { meeting: 'july' },
    rule: closeMeeting,
  }),
  ruleCommand({
    name: 'cancel-meeting',
    summary: 'Cancel a meeting that has decided nothing',
    body: CancelMeeting,
    example: { meeting: 'july', reason: 'Moved to August' },
    rule: cancelMeeting,
  }),
];
