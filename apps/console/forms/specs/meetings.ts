import { path } from '../../context/address';
import { field, type Form, hidden, optional } from '../form';
import { ANNOUNCE } from './motions';
import { BODY, choice, choices, commaList, MEMBERS, ofBody, REASON, reference } from './pickers';
import { labels } from '../../api/answers';
import type { BodyOf } from '../../../client/client';

export const MEETING_KINDS = labels<NonNullable<BodyOf<'schedule-meeting'>['kind']>>({
  scheduled: 'Regular meeting',
  'ad-hoc': 'Special meeting',
  written: 'Written resolution',
});

export const scheduleMeeting: Form = {
  command: 'schedule-meeting',
  title: 'Schedule a meeting',
  submit: 'Schedule',
  fields: [
    BODY,
    field('date', 'Date', 'date'),
    choice('kind', 'Kind', Object.entries(MEETING_KINDS)),
    reference('body', 'date'),
  ],
  next: ({ id }) => path`/meetings/${id!}`,
};

export const recordAttendance: Form = {
  command: 'record-attendance',
  title: 'Record attendance',
  lead: 'Record it again when someone comes or goes.',
  submit: 'Record attendance',
  fields: [
    hidden('meeting'),
    choices('present', 'Present', MEMBERS),
    optional(
      field('guests', 'Others in attendance', 'text', { encode: commaList }),
      'With commas between.',
    ),
  ],
};

export const declareConflict: Form = {
  command: 'declare-conflict',
  title: 'Declare an interest',
  submit: 'Record the interest',
  fields: [
    hidden('item'),
    choice('member', 'Member', MEMBERS),
    field('interest', 'The interest', 'prose'),
    field('recused', 'Stands aside from this item', 'flag', {
      hint: 'That strikes out any vote already cast, and cannot be taken back.',
    }),
  ],
};

export const recordConsultation: Form = {
  command: 'record-consultation',
  title: 'Record a consultation',
  submit: 'Record their view',
  fields: [
    hidden('item'),
    field('party', 'Who was consulted', 'lookup', {
      options: ofBody(({ constitution }) => constitution.consult.map((party) => [party, party])),
    }),
    field('view', 'What they said', 'prose'),
  ],
};

export const updateEvidence: Form = {
  command: 'update-evidence',
  title: 'Accept the new evidence',
  lead: 'This records that the members have seen what changed. Votes already cast lapse.',
  submit: 'Accept, and vote afresh',
  fields: [hidden('item')],
};

export const decideItem: Form = {
  command: 'decide-item',
  title: 'Declare the result',
  lead: 'The votes are counted. If the motion is carried, its effects are recorded with the decision.',
  submit: 'Record the decision',
  previews: true,
  fields: [hidden('item'), ANNOUNCE],
};

export const withdrawItem: Form = {
  command: 'withdraw-item',
  title: 'Withdraw the item',
  submit: 'Withdraw',
  fields: [hidden('item'), REASON],
};

export const closeMeeting: Form = {
  command: 'close-meeting',
  title: 'Close the meeting',
  lead: 'Its minutes are then final.',
  submit: 'Close the meeting',
  fields: [hidden('meeting'), optional(field('notes', 'Other business', 'prose'))],
};

export const cancelMeeting: Form = {
  command: 'cancel-meeting',
  title: 'Cancel the meeting',
  submit: 'Cancel the meeting',
  fields: [hidden('meeting'), REASON],
};
