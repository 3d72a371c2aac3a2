import type { Appointment, Body, Meeting } from '../../../client/client';
import type { Option } from '../../parts/choosers';
import { date, words } from '../../parts/format';
import { type Field, field, type Options, optional, source, textOf, type Values } from '../form';

// Fields whose options come from the ledger.

const MAX_ID_LENGTH = 48;

export const named = (...values: readonly string[]): Option[] =>
  values.map((value) => [value, words(value)]);

/** The words that the API takes there. */
export const takenBy =
  (operation: string, name: string): Options =>
  (_, client) =>
    named(...client.words(operation, name));

export const choice = (name: string, label: string, options: Options, hint?: string): Field =>
  field(name, label, 'choice', { options, hint });

export const longChoice = (name: string, label: string, options: Options): Field =>
  field(name, label, 'choice', { options, wide: true });

export const choices = (name: string, label: string, options: Options, hint?: string): Field =>
  field(name, label, 'choices', { options, hint });

/** An id, made from other fields unless one is typed. */
export const reference = (...from: readonly string[]): Field =>
  field('id', 'Reference', 'text', {
    hint: 'Lower-case letters, digits and hyphens. Leave it empty to take the one shown.',
    suggest: (form) =>
      from
        .map((name) => textOf(form, name))
        .join(' ')
        .normalize('NFKD')
        .toLowerCase()
        .replace(/\p{M}/gu, '')
        .replace(/[^a-z0-9]+/g, '-')
        .slice(0, MAX_ID_LENGTH)
        .replace(/^-|-$/g, ''),
  });

export const ofFamily = (form: Values): { family: string } | false =>
  Boolean(form.family) && { family: textOf(form, 'family') };

/** Options that depend on the body that the form names, as it stands on the form's date. */
export const ofBody =
  (pick: (body: Body) => readonly Option[]): Options =>
  (form) =>
    source('bodies', Boolean(form.body) && { on: textOf(form, 'date') }, ({ rows }) =>
      rows.filter(({ id }) => id === form.body).flatMap(pick),
    );

export const officeOf = ({ office, represents, for: principal }: Appointment): string =>
  [principal ? `alternate for ${principal}` : office, represents].filter(Boolean).join(', ');

const personOf = (seat: Appointment): Option => [seat.person, `${seat.person} (${officeOf(seat)})`];

export const OFFICE_HOLDERS = ofBody(({ inOffice }) => inOffice.map(personOf));
export const MEMBERS = ofBody(({ inOffice }) =>
  inOffice.filter(({ office }) => office !== 'secretary').map(personOf),
);

export const FAMILIES: Options = () =>
  source('indices', {}, ({ rows }) => [
    ...new Map(rows.map(({ family, familyName }) => [family, familyName])),
  ]);

export const INDICES: Options = (form) =>
  source('indices', ofFamily(form), ({ rows }) => rows.map(({ id, name }) => [id, name]));

const meetingInWords = ({ date: day, time, kind }: Meeting): string =>
  `${date(day)}${time ? `, ${time}` : ''}${kind === 'written' ? ' (written resolution)' : ''}`;

/** Those meetings of the form's body that pass a test. */
export const meetingsThat =
  (test: (meeting: Meeting, form: Values) => boolean): Options =>
  (form) =>
    source('meetings', Boolean(form.body) && { body: textOf(form, 'body') }, ({ rows }) =>
      rows
        .filter((meeting) => test(meeting, form))
        .map((meeting, _, all) => {
          const label = meetingInWords(meeting);
          const isAmbiguous = all.some(
            (other) => other !== meeting && meetingInWords(other) === label,
          );
          return [meeting.id, isAmbiguous ? `${label} (${meeting.id})` : label];
        }),
    );

export const BODY = choice('body', 'Committee', (form) =>
  source('bodies', { family: textOf(form, 'governing') }, ({ rows }) =>
    rows.map(({ id, name, families }) => [
      id,
      rows.filter((each) => each.name === name).length > 1 ? `${name} (${families})` : name,
    ]),
  ),
);

export const GOVERNED_FAMILY = choice(
  'family',
  'Index family',
  ofBody(({ families }) => families.split(' ').map((id) => [id, id])),
);

export const SECURITY = field('code', 'Security', 'lookup', {
  hint: 'Type a code or a name, and pick from the list.',
  options: () => source('securities', {}, ({ rows }) => rows.map(({ code, name }) => [code, name])),
});

export const DECISION = longChoice('decision', 'Decision', () =>
  source('decisions', {}, ({ rows }) =>
    rows
      .toReversed()
      .map((each) => [each.id, `${each.title} (${each.family}, ${date(each.date)})`]),
  ),
);

export const RULE = longChoice('rule', 'Rule to set aside', (form) =>
  source('parameters', ofFamily(form), ({ details }) =>
    Object.entries(details.rules).map(([clause, meaning]) => [clause, `${clause}: ${meaning}`]),
  ),
);

export const PAPERS = optional(field('papers', 'Papers', 'papers'), 'Up to 50 MB each.');

export const yesOrNo = (name: string, label: string): Field => ({
  ...choice(name, label, named('yes', 'no')),
  encode: (typed: string) => typed === 'yes',
  decode: (sent: boolean) => (sent ? 'yes' : 'no'),
});

export const REASON = field('reason', 'Reason', 'prose');

export const commaList = (typed: string): string[] =>
  typed.split(/[,;]/).flatMap((each) => each.trim() || []);

/** A list, typed with commas between. */
export const commaField = (name: string, label: string, hint = 'With commas between.'): Field =>
  field(name, label, 'text', {
    hint,
    encode: commaList,
    decode: (sent: string[]) => sent.join(', '),
  });
