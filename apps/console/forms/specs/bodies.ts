import { type Field, field, type Form, hidden, optional } from '../form';
import { choice, choices, FAMILIES, OFFICE_HOLDERS, reference, takenBy } from './pickers';
import { labels } from '../../api/answers';
import type { BodyOf } from '../../../client/client';

export const TIERS = labels<NonNullable<BodyOf<'establish-body'>['tier']>>({
  committee: 'Governing committee',
  oversight: 'Oversight body, which hears appeals',
  jury: 'Jury of appeal',
});

export const SEAT: readonly Field[] = [
  field('person', 'Name', 'lookup', { hint: 'As on their access token.' }),
  choice('office', 'Office', takenBy('appoint-member', 'office')),
  optional(field('represents', 'Represents', 'lookup'), 'An organisation.'),
  optional(field('for', 'Alternate for', 'lookup', { options: OFFICE_HOLDERS })),
  optional(field('independent', 'Has no commercial tie to the administrator', 'flag')),
];

export const establishBody: Form = {
  command: 'establish-body',
  title: 'Establish a committee',
  lead: "It takes the constitution of its families' rulebook.",
  submit: 'Establish',
  fields: [
    field('name', 'Name of the committee'),
    choice('tier', 'Role', Object.entries(TIERS)),
    field('from', 'In office from', 'date'),
    choices('families', 'Index families', FAMILIES),
    field('members', 'First members', 'list', { noun: 'member', fields: () => SEAT }),
    reference('name'),
  ],
};

export const appointMember: Form = {
  command: 'appoint-member',
  title: 'Appoint',
  submit: 'Record the appointment',
  fields: [
    hidden('body'),
    ...SEAT,
    field('from', 'First day', 'date'),
    optional(field('until', 'Last day', 'date')),
  ],
};

export const endAppointment: Form = {
  command: 'end-appointment',
  title: 'End an appointment',
  submit: 'End the appointment',
  fields: [
    hidden('body'),
    choice('person', 'Who leaves', OFFICE_HOLDERS),
    field('until', 'Last day', 'date'),
  ],
};
