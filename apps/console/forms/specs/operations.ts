import { field, type Form, hidden, optional } from '../form';
import { CORRECTION } from './motions';
import { choice, choices, commaList, DECISION, FAMILIES, REASON, takenBy } from './pickers';

export const publish: Form = {
  command: 'publish',
  title: 'Publish levels',
  lead: 'For each unpublished day with prices, this records the routine changes and then the official levels.',
  submit: 'Publish',
  previews: true,
  fields: [
    optional(field('through', 'Through', 'date'), 'Empty is the last day with prices.'),
    optional(choice('family', 'Only this family', FAMILIES)),
  ],
};

export const recalculate: Form = {
  command: 'recalculate',
  title: 'Restate levels',
  lead: 'This settles every difference that policy allows, and releases the restatement notices. The levels first published stay on the record.',
  submit: 'Restate',
  fields: [
    optional(
      { ...DECISION, label: 'Under this decision' },
      'Only where a committee has authorised what policy would not.',
    ),
  ],
};

export const withdraw: Form = {
  command: 'withdraw',
  title: 'Withdraw this fact',
  lead: 'It stays in the audit trail, and no longer counts.',
  submit: 'Withdraw',
  previews: true,
  fields: [
    hidden('position'),
    ...CORRECTION,
    optional(
      field('codes', 'Only these securities', 'text', { encode: commaList }),
      "For a day's closes: codes, with commas between.",
    ),
  ],
};

export const releaseIndex: Form = {
  command: 'release-index',
  title: 'Release the index',
  lead: 'It runs again, and its limit is measured from the level that it resumes at.',
  submit: 'Release',
  fields: [hidden('index'), REASON],
};

export const createToken: Form = {
  command: 'create-token',
  title: 'Give access',
  submit: 'Create a token',
  fields: [
    field('name', 'Name', 'text', {
      hint: "Their events are recorded under it. A member's must be the name on their seat.",
    }),
    choices('roles', 'Roles', takenBy('create-token', 'roles')),
    optional(
      choices('families', 'Only these families', FAMILIES),
      'For a subscriber. None is all.',
    ),
    optional(field('days', 'Days that it lasts', 'number'), 'Empty is 90.'),
  ],
};

export const revokeToken: Form = {
  command: 'revoke-token',
  title: 'Revoke access',
  submit: 'Revoke',
  fields: [hidden('token'), optional(REASON)],
};
