import { field, type Form, hidden } from '../form';
import { choice, meetingsThat } from './pickers';

export const circulateMinutes: Form = {
  command: 'circulate-minutes',
  title: 'Circulate',
  lead: 'Members are asked to read the draft, which the next meeting approves. Where email is set up, they are sent a link.',
  submit: 'Circulate the minutes',
  fields: [hidden('meeting')],
};

export const correctMinutes: Form = {
  command: 'correct-minutes',
  title: 'Add a correction',
  lead: "A wrong vote or attendance is corrected on the meeting's page. Once minutes are approved, a correction is noted under them.",
  submit: 'Add the correction',
  fields: [hidden('meeting'), field('text', 'What the minutes should say', 'prose')],
};

export const approveMinutes: Form = {
  command: 'approve-minutes',
  title: 'Record their approval',
  lead: 'This fixes the minutes as they now stand.',
  submit: 'Record the approval',
  fields: [
    hidden('meeting'),
    choice(
      'at',
      'Approved at the meeting of',
      meetingsThat(
        ({ id, date, present }, form) =>
          id !== form.meeting && date >= (form.date ?? '') && present !== '',
      ),
      'A later meeting, once its attendance is recorded.',
    ),
  ],
};

export const signMinutes: Form = {
  command: 'sign-minutes',
  title: 'Sign',
  lead: 'The chair or the deputy signs. The signature is recorded with the hash of these minutes.',
  submit: 'Sign the minutes',
  fields: [
    hidden('meeting'),
    hidden('sha256'),
    choice('signer', 'Signed by', (form) => (form.signers as string[]).map((name) => [name, name])),
  ],
};
