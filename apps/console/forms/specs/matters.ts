import { field, type Form, hidden, optional, textOf } from '../form';
import { RELEASE } from './motions';
import {
  choice,
  choices,
  DECISION,
  FAMILIES,
  PAPERS,
  REASON,
  reference,
  SECURITY,
} from './pickers';
import { labels } from '../../api/answers';
import type { BodyOf } from '../../../client/client';

const RECEIVED = field('received', 'Received on', 'date');
const WRITER = field('by', 'From');
const STATEMENT = field('statement', 'What they wrote', 'prose', {
  hint: 'Or attach their letter.',
});

export const GROUNDS = labels<BodyOf<'lodge-appeal'>['ground']>({
  'outside-rules': 'The committee went outside the rules',
  'material-fact': 'A material fact was overlooked',
});

export const lodgeAppeal: Form = {
  command: 'lodge-appeal',
  title: 'Lodge an appeal',
  submit: 'Lodge the appeal',
  fields: [
    DECISION,
    SECURITY,
    WRITER,
    choice('capacity', 'Writing as', [
      ['company', 'The company'],
      ['broker', 'Its broker'],
      ['adviser', 'Its adviser'],
    ]),
    choice('ground', 'Ground', Object.entries(GROUNDS)),
    RECEIVED,
    STATEMENT,
    PAPERS,
    reference('code', 'received'),
  ],
};

export const lodgeComplaint: Form = {
  command: 'lodge-complaint',
  title: 'Lodge a complaint',
  submit: 'Lodge the complaint',
  fields: [
    choice('family', 'Index family', FAMILIES),
    optional(DECISION),
    WRITER,
    RECEIVED,
    STATEMENT,
    PAPERS,
    reference('family', 'received'),
  ],
};

export const withdrawAppeal: Form = {
  command: 'withdraw-appeal',
  title: 'Record its withdrawal',
  submit: 'Record the withdrawal',
  fields: [hidden('appeal'), REASON],
};

export const recordReply: Form = {
  command: 'record-reply',
  title: 'Record the reply',
  submit: 'Record the reply',
  fields: [
    hidden('appeal'),
    field('text', 'What was written back', 'prose'),
    optional(field('sent', 'Sent on', 'date'), 'Empty is today.'),
    PAPERS,
  ],
};

export const recordComment: Form = {
  command: 'record-comment',
  title: 'Record a comment',
  submit: 'Record the comment',
  fields: [
    hidden('amendment'),
    field('from', 'From'),
    RECEIVED,
    field('text', 'What they wrote', 'prose'),
    PAPERS,
  ],
};

export const recordNotification: Form = {
  command: 'record-notification',
  title: 'Record who was told',
  submit: 'Record',
  fields: [
    hidden('exception'),
    choices('parties', 'Told', (form) =>
      textOf(form, 'unnotified')
        .split('; ')
        .map((party) => [party, party] as const),
    ),
    optional(field('date', 'Date', 'date'), 'Empty is today.'),
    optional(field('note', 'How they were told', 'prose')),
  ],
};

export const announceDecision: Form = {
  command: 'announce-decision',
  title: 'Announce a decision',
  lead: 'The notice carries the title and the changes, and never the rationale or the votes.',
  submit: 'Announce',
  checks: 'notice',
  fields: [DECISION, ...RELEASE],
};

export const announceChanges: Form = {
  command: 'announce-changes',
  title: 'Announce routine changes',
  lead: 'These are the changes that the end-of-day run has made under the rules.',
  submit: 'Announce',
  checks: 'notice',
  fields: [
    choice('family', 'Index family', FAMILIES),
    optional(field('from', 'Only those effective from', 'date')),
    optional(field('through', 'Only those effective by', 'date')),
    ...RELEASE,
  ],
};

export const cancelAnnouncement: Form = {
  command: 'cancel-announcement',
  title: 'Cancel the announcement',
  submit: 'Cancel the announcement',
  fields: [hidden('announcement'), REASON],
};
