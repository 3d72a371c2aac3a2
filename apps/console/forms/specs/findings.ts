import { type Field, field, type Form, hidden, optional } from '../form';
import { CORRECTION } from './motions';
import { SECURITY } from './pickers';

const WHY = field('reason', 'Why it is right', 'prose', { hint: 'The audit report lists it.' });

export const acceptFinding: Form = {
  command: 'accept',
  title: 'Accept',
  lead: 'It no longer holds up its day. If its figures change, it is a new finding.',
  submit: 'Accept',
  fields: [hidden('ids'), WHY],
};

export const acceptHistory: Form = {
  command: 'accept',
  title: 'Accept all',
  lead: 'This accepts every open finding, in every family, up to and including a day.',
  submit: 'Accept them',
  fields: [field('through', 'Through', 'date'), { ...WHY, label: 'Why they are right' }],
};

/** Imports one row of a kind of file, as a correction. */
const correction = (kind: string, title: string, ...columns: Field[]): Form => ({
  command: 'import',
  rowOf: kind,
  title,
  submit: 'Record it',
  previews: true,
  fields: [hidden('date'), hidden('code'), ...columns, ...CORRECTION],
});

export const correctClose = correction(
  'prices',
  'Correct the close',
  field('close', 'Close', 'number'),
);

export const correctPrice: Form = {
  ...correctClose,
  title: 'Correct one price',
  lead: 'Preview shows the published levels that it would put in question.',
  fields: [
    SECURITY,
    field('date', 'Day', 'date'),
    field('close', 'The right close', 'number'),
    ...CORRECTION,
  ],
};

export const recordSplit = correction(
  'actions',
  'Record a split',
  hidden('action'),
  field('new', 'New shares', 'number'),
  field('old', 'For old shares', 'number'),
);

export const recordSuspension: Form = {
  ...correction('actions', 'Record a suspension'),
  fields: [
    hidden('code'),
    hidden('action'),
    field('date', 'Suspended from', 'date'),
    ...CORRECTION,
  ],
};

export const correctShares = correction(
  'shares',
  'Correct the shares',
  field('shares', 'Shares on issue', 'number'),
);

export const correctFloat = correction(
  'iwf',
  'Correct the float',
  field('iwf', 'Free float', 'number', { hint: 'A fraction, such as 0.75.' }),
);

export const correctDividend = correction(
  'dividends',
  'Correct the dividend',
  field('amount', 'Dollars a share', 'number'),
  optional(field('franking', 'Percent franked', 'number'), 'Empty is 0.'),
  optional(field('paid', 'Paid on', 'date')),
);
