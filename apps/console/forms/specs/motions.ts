import { CORRECTION_REASONS } from '../../parts/policy';
import { path } from '../../context/address';
import {
  type Field,
  field,
  type Form,
  hidden,
  optional,
  source,
  textOf,
  type Values,
} from '../form';
import type { AgendaItem } from '../../../client/client';
import { emptied, valuesOf } from '../body';
import { ACTION_LIST, EXCEPTION_TERMS } from './actions';
import {
  BODY,
  choice,
  choices,
  GOVERNED_FAMILY,
  meetingsThat,
  MEMBERS,
  ofBody,
  ofFamily,
  PAPERS,
  REASON,
  reference,
} from './pickers';

export const RELEASE: readonly Field[] = [
  optional(
    field('at', 'Release at', 'moment'),
    'Sydney time. Empty is as soon as the rules allow.',
  ),
  optional(field('subject', 'Headline')),
  optional(field('text', 'Words for the public', 'prose'), 'The changes are listed after them.'),
  optional(
    field('shortNotice', 'Reason for short notice'),
    'Needed if less notice is given than the rules ask for. It is not published.',
  ),
];

export const ANNOUNCE = optional(
  field('announce', 'Announce it too', 'group', { fields: () => RELEASE }),
);

export const CORRECTION: readonly Field[] = [
  choice('reason', 'Kind of error', CORRECTION_REASONS),
  field('note', 'What was wrong', 'prose', { hint: 'It goes into any restatement notice.' }),
];

const TITLE = field('title', 'Title', 'text', { hint: 'It also heads the announcement.' });

const REASONS: readonly Field[] = [
  field('clause', 'Clause relied on', 'lookup', {
    options: (form) =>
      source('parameters', ofFamily(form), ({ details }) => Object.entries(details.rules)),
  }),
  field('rationale', 'Rationale', 'prose', { hint: 'It stays confidential.' }),
  PAPERS,
  optional(
    field('correction', 'It corrects days that are already published', 'group', {
      fields: () => CORRECTION,
    }),
  ),
];

const OPEN_MEETING = choice(
  'meeting',
  'Meeting',
  meetingsThat(({ status }) => status === 'open'),
);

export const proposeItem: Form = {
  command: 'propose-item',
  title: 'Add an agenda item',
  submit: 'Add to the agenda',
  checks: 'warnings',
  fields: [
    { ...BODY, steers: true },
    { ...OPEN_MEETING, hint: 'If none is open, schedule one under Meetings first.' },
    GOVERNED_FAMILY,
    TITLE,
    ACTION_LIST,
    ...REASONS,
    hidden('reconsiders'),
  ],
  // A matter that goes back to the committee takes its papers with it.
  finish(body, { cited = [] }) {
    const papers = [cited, body.papers ?? []].flat();
    return papers.length > 0 ? { ...body, papers } : body;
  },
  next: (_, values) => path`/meetings/${textOf(values, 'meeting')}`,
};

export const amendItem: Form = {
  command: 'amend-item',
  title: 'Amend the motion',
  lead: 'Votes already cast lapse, and the members vote afresh.',
  submit: 'Amend',
  checks: 'warnings',
  fields: [
    hidden('item'),
    TITLE,
    ACTION_LIST,
    ...REASONS.filter((each) => each !== PAPERS),
    { ...REASON, label: 'Why it is amended' },
  ],
  finish: (body) => ({ ...body, without: emptied(body, 'correction') }),
};

/** A recorded motion, for a form to start from. */
export const motionValues = ({
  title,
  actions,
  clause,
  rationale,
  correction,
}: AgendaItem): Values =>
  valuesOf([ACTION_LIST], { title, actions, clause, rationale, correction });

const OFFICERS: readonly Field[] = [
  BODY,
  GOVERNED_FAMILY,
  choices('by', 'Officers who agreed', MEMBERS),
  optional(field('date', 'Date', 'date'), 'Empty is today.'),
  TITLE,
];

export const decideAsOfficers: Form = {
  command: 'decide-as-officers',
  title: "Record the officers' decision",
  lead: 'For what the constitution leaves to the officers, without a meeting.',
  submit: 'Record the decision',
  previews: true,
  fields: [...OFFICERS, ACTION_LIST, ...REASONS, ANNOUNCE, reference('title')],
};

export const grantUrgentException: Form = {
  command: 'grant-urgent-exception',
  title: 'Record an urgent exception',
  lead: 'It counts at once, and goes on the docket until the full committee ratifies or revokes it.',
  submit: 'Record the exception',
  previews: true,
  fields: [
    ...OFFICERS,
    ...EXCEPTION_TERMS,
    optional({ ...ACTION_LIST, label: 'What is done at once' }),
    ...REASONS,
    optional(
      choices(
        'notified',
        'Already told',
        ofBody(({ constitution }) => constitution.notify.map((party) => [party, party])),
      ),
    ),
    ANNOUNCE,
    reference('title'),
  ],
};
