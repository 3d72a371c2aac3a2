import { path } from '../../context/address';
import { emptied } from '../body';
import { type Field, field, type Form, hidden, optional } from '../form';
import {
  BODY,
  choice,
  choices,
  commaField,
  GOVERNED_FAMILY,
  MEMBERS,
  OFFICE_HOLDERS,
  REASON,
  reference,
} from './pickers';
import { labels } from '../../api/answers';
import type { BodyOf } from '../../../client/client';

export const MEETING_KINDS = labels<NonNullable<BodyOf<'schedule-meeting'>['kind']>>({
  scheduled: 'Regular meeting',
  'ad-hoc': 'Special meeting',
  written: 'Written resolution',
});

const TIME_AND_PLACE: readonly Field[] = [
  optional(field('time', 'Time', 'time'), 'In Sydney.'),
  optional(field('place', 'Place'), 'Or how to join it.'),
];

const CLOSES = optional(
  field('closes', 'Last day for signing', 'date'),
  'For a written resolution.',
);

export const scheduleMeeting: Form = {
  command: 'schedule-meeting',
  title: 'Schedule a meeting',
  submit: 'Schedule',
  fields: [
    BODY,
    field('date', 'Date', 'date'),
    choice('kind', 'Kind', Object.entries(MEETING_KINDS)),
    ...TIME_AND_PLACE,
    CLOSES,
    reference('body', 'date'),
  ],
  next: ({ id }) => path`/meetings/${id!}`,
};

export const moveMeeting: Form = {
  command: 'move-meeting',
  title: 'Move the meeting',
  submit: 'Move it',
  checks: 'warnings',
  fields: [hidden('meeting'), field('date', 'Date', 'date'), ...TIME_AND_PLACE, REASON],
  finish: (body) => ({ ...body, without: emptied(body, 'time', 'place') }),
};

export const moveClosingDate: Form = {
  ...moveMeeting,
  finish: undefined,
  title: 'Move the closing date',
  fields: [hidden('meeting'), field('closes', 'Last day for signing', 'date'), REASON],
};

export const recordAttendance: Form = {
  command: 'record-attendance',
  title: 'Record attendance',
  lead: 'Record it again when someone comes or goes.',
  submit: 'Record attendance',
  fields: [
    hidden('meeting'),
    choices('present', 'Present', MEMBERS),
    optional(choices('apologies', 'Apologies', MEMBERS)),
    optional(commaField('guests', 'Others in attendance')),
  ],
  finish: (body) => ({ apologies: [], ...body }),
};

export const correctAttendance: Form = {
  command: 'correct-attendance',
  title: 'Correct the attendance',
  lead: 'Its decisions are counted again. One whose outcome would change goes back to the committee.',
  submit: 'Record the correction',
  fields: [
    hidden('meeting'),
    optional(choices('present', 'Were there, and were left out', MEMBERS)),
    optional(choices('absent', 'Were not there', MEMBERS)),
    { ...REASON, label: 'What was wrong' },
  ],
};

export const assignAction: Form = {
  command: 'assign-action',
  title: 'Assign an action',
  lead: 'It stays on the docket until it is closed.',
  submit: 'Assign',
  fields: [
    hidden('meeting'),
    hidden('item'),
    field('what', 'What is to be done'),
    field('owner', 'By whom', 'lookup', { options: OFFICE_HOLDERS }),
    field('due', 'By when', 'date'),
  ],
};

export const closeAction: Form = {
  command: 'close-action',
  title: 'Close the action',
  submit: 'Close the action',
  fields: [hidden('action'), field('note', 'What was done, or why it is dropped', 'prose')],
};

export const reviewMethodology: Form = {
  command: 'record-methodology-review',
  title: 'Record the yearly review',
  lead: 'Each methodology is reviewed once a year.',
  submit: 'Record the review',
  fields: [hidden('meeting'), GOVERNED_FAMILY, field('conclusion', 'What it concluded', 'prose')],
};

export const closeMeeting: Form = {
  command: 'close-meeting',
  title: 'Close the meeting',
  lead: 'It then takes no more business, and its minutes can be circulated.',
  submit: 'Close the meeting',
  fields: [hidden('meeting'), optional(field('notes', 'Other business', 'prose'))],
};

export const cancelMeeting: Form = {
  command: 'cancel-meeting',
  title: 'Cancel the meeting',
  submit: 'Cancel the meeting',
  fields: [hidden('meeting'), REASON],
};
