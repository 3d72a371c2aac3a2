import type { Paper } from '../../../client/client';
import { type Field, field, type Form, hidden, optional } from '../form';
import {
  BODY,
  choice,
  choices,
  commaField,
  meetingsThat,
  MEMBERS,
  ofBody,
  PAPERS,
  REASON,
  takenBy,
} from './pickers';

export const tableItem: Form = {
  command: 'table-item',
  title: 'Add an item for noting',
  lead: 'It has no motion and no vote.',
  submit: 'Add to the agenda',
  fields: [
    hidden('meeting'),
    field('title', 'Title'),
    optional(field('summary', 'Summary', 'prose')),
    PAPERS,
  ],
};

export const amendNote: Form = {
  command: 'amend-item',
  title: 'Edit the item',
  submit: 'Save',
  fields: [
    hidden('item'),
    field('title', 'Title'),
    optional(field('rationale', 'Summary', 'prose')),
    REASON,
  ],
  finish: (body) => (body.rationale ? body : { ...body, without: ['summary'] }),
};

/** It is opened with the item's papers as `attached`. */
export const changePapers: Form = {
  command: 'amend-item',
  title: 'Add or replace papers',
  lead: 'A new paper replaces one of the same name. Votes already cast stand.',
  submit: 'Save the papers',
  fields: [
    hidden('item'),
    {
      ...choices('kept', 'Papers to keep', (form) =>
        (form.attached as Paper[]).map(({ sha256, name }) => [sha256, name]),
      ),
      steers: true,
    },
    { ...PAPERS, label: 'New papers' },
    REASON,
  ],
  finish(body, { attached, kept, papers = [] }) {
    const replaced = (papers as File[]).map(({ name }) => name);
    const staying = (attached as Paper[])
      .filter(({ sha256, name }) => (kept as string[]).includes(sha256) && !replaced.includes(name))
      .map(({ sha256 }) => sha256);
    return { ...body, papers: [...new Set([...staying, ...((body.papers ?? []) as string[])])] };
  },
};

const LATER_MEETING = choice(
  'to',
  'To the meeting of',
  meetingsThat(
    ({ id, status, date }, form) =>
      status === 'open' && id !== form.meeting && date >= (form.date ?? ''),
  ),
);

export const deferItem: Form = {
  command: 'defer-item',
  title: 'Defer the item',
  submit: 'Defer',
  fields: [hidden('item'), optional(LATER_MEETING, 'Without one, it waits on the docket.'), REASON],
};

export const resumeItem: Form = {
  command: 'defer-item',
  title: 'Put it on an agenda',
  submit: 'Add to the agenda',
  fields: [
    hidden('item'),
    { ...BODY, steers: true },
    LATER_MEETING,
    { ...REASON, suggest: () => 'Taken up again' },
  ],
};

export const withdrawItem: Form = {
  command: 'withdraw-item',
  title: 'Withdraw the item',
  submit: 'Withdraw',
  fields: [hidden('item'), REASON],
};

export const noteDiscussion: Form = {
  command: 'note-discussion',
  title: 'Note the discussion',
  submit: 'Save the note',
  fields: [
    hidden('item'),
    field('text', 'What was said', 'prose', { hint: 'It goes into the minutes.' }),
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
  lead: 'If the votes are no longer as shown here, nothing is recorded.',
  submit: 'Record the decision',
  previews: true,
  fields: [hidden('item'), hidden('expect')],
};

const MEMBER = choice('member', 'Member', MEMBERS);
const INTEREST = field('interest', 'The interest', 'prose');
const DECLARATION: readonly Field[] = [
  hidden('item'),
  MEMBER,
  INTEREST,
  field('recused', 'Stands aside from this item', 'flag', { hint: 'That strikes out their vote.' }),
];
const RECOUNT =
  'The votes are counted again. If the outcome would change, the matter goes back to the committee.';

export const declareConflict: Form = {
  command: 'declare-conflict',
  title: 'Declare an interest',
  submit: 'Record the interest',
  fields: DECLARATION,
};

export const readmit: Form = {
  command: 'declare-conflict',
  title: 'Let them take part',
  lead: 'Their interest stays on the record.',
  submit: 'Record it',
  fields: [
    ...['item', 'member', 'interest', 'recused'].map(hidden),
    { ...REASON, label: 'Why the committee allows it' },
  ],
};

export const declareLateConflict: Form = {
  command: 'declare-late-conflict',
  title: 'Declare a late interest',
  lead: RECOUNT,
  submit: 'Record the interest',
  fields: [...DECLARATION, { ...REASON, label: 'Why it was not declared at the time' }],
};

export const correctVote: Form = {
  command: 'correct-vote',
  title: 'Correct a vote',
  lead: RECOUNT,
  submit: 'Record the correction',
  fields: [
    hidden('item'),
    MEMBER,
    choice('vote', 'How they did vote', takenBy('correct-vote', 'vote')),
    { ...REASON, label: 'What was wrong' },
  ],
};

export const registerInterest: Form = {
  command: 'register-interest',
  title: 'Register an interest',
  submit: 'Register',
  fields: [
    BODY,
    MEMBER,
    INTEREST,
    optional(
      commaField(
        'codes',
        'Securities',
        'Codes, with commas between. The member stands aside from items about them.',
      ),
    ),
  ],
};

export const endInterest: Form = {
  command: 'end-interest',
  title: 'End the interest',
  submit: 'Take it off the register',
  fields: [hidden('interest'), REASON],
};
