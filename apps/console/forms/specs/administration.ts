import type { Option } from '../../parts/choosers';
import { field, type Form, hidden, optional, type Values } from '../form';
import { RULES } from './actions';
import { ruleChanges } from './constitution';
import {
  choice,
  choices,
  FAMILIES,
  longChoice,
  OFFICE_HOLDERS,
  REASON,
  reference,
} from './pickers';

export const RULEBOOKS: readonly Option[] = [
  ['custom', 'One index, whose members you choose'],
  ['sp-asx', 'The S&P/ASX family'],
  ['ftse-asfa', 'The FTSE ASFA family'],
  ['storm', 'The Storm family'],
  ['research', 'The research index'],
];

const WEIGHTINGS: readonly Option[] = [
  ['float-cap', 'Float-adjusted capitalisation'],
  ['equal', 'Equal'],
  ['price', 'Price'],
];

export const defineIndex: Form = {
  command: 'define',
  title: 'Define an index',
  lead: 'To carry on from another system, or to set parameters, import a definition file instead.',
  submit: 'Define',
  fields: [
    field('name', 'Name'),
    longChoice('rulebook', 'Rulebook', RULEBOOKS),
    field('date', 'Base date', 'date', { hint: 'The close at which it has its base value.' }),
    field('value', 'Base value', 'number', { suggest: () => '1000' }),
    optional(
      choice('weighting', 'Weighting', WEIGHTINGS),
      'Only for an index whose members you choose.',
    ),
    optional(field('trial', 'Keep it from subscribers until the committee makes it live', 'flag')),
    {
      ...reference('name'),
      hint: 'Your files name the index by it. Leave it empty to take the one shown.',
    },
  ],
  finish: ({ date, value, ...definition }: Values) => ({
    definitions: [
      { ...definition, base: { date, value: String(value).replace(/,(?=\d{3}(\D|$))/g, '') } },
    ],
  }),
};

export const amendBody: Form = {
  command: 'amend-body',
  title: 'Change the constitution',
  lead: 'For a change made on outside authority. One that the committee makes goes on its agenda.',
  submit: 'Record the change',
  fields: [
    hidden('body'),
    optional(ruleChanges(RULES)),
    optional(field('name', 'New name')),
    optional(choices('families', 'More families to serve', FAMILIES)),
    { ...REASON, label: 'Why, and on whose authority' },
  ],
};

export const setContact: Form = {
  command: 'set-contact',
  title: 'Set an email address',
  lead: 'Invitations and reminders go there, if the server has a mail setting. They hold only a link.',
  submit: 'Save',
  isSecret: true,
  fields: [
    field('person', 'Name', 'lookup', { options: OFFICE_HOLDERS }),
    optional(field('email', 'Email address'), 'Empty erases the one on record.'),
  ],
};

export const addWebhook: Form = {
  command: 'add-webhook',
  title: 'Add a webhook',
  lead: 'Its signing secret is shown once.',
  submit: 'Add it',
  isSecret: true,
  fields: [
    field('id', 'Name', 'text', { hint: 'Lower-case letters, digits and hyphens.' }),
    field('url', 'Address', 'text', { hint: 'Notices are posted to it as they are released.' }),
  ],
};

export const rotateWebhookSecret: Form = {
  command: 'rotate-webhook-secret',
  title: 'New secret',
  lead: 'The old one also signs for another day.',
  submit: 'Make a new secret',
  fields: [hidden('id')],
};

export const removeWebhook: Form = {
  command: 'remove-webhook',
  title: 'Remove',
  lead: 'Nothing more is sent to it, and its address and secrets are erased.',
  submit: 'Remove the webhook',
  fields: [hidden('id')],
};
