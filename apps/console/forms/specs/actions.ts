import type { Option } from '../../parts/choosers';
import { date, month, words } from '../../parts/format';
import { type Field, field, hidden, optional, source, textOf, type Values } from '../form';
import {
  choice,
  choices,
  commaField,
  INDICES,
  longChoice,
  ofBody,
  OFFICE_HOLDERS,
  ofFamily,
  REASON,
  RULE,
  SECURITY,
  yesOrNo,
} from './pickers';
import { SEAT } from './bodies';
import { ruleChanges, rulesOf } from './constitution';
import { valuesOf } from '../body';
import { labels } from '../../api/answers';
import type { BodyOf } from '../../../client/client';

const day = (name: string, label: string, hint?: string): Field =>
  field(name, label, 'date', { hint });
const figure = (name: string, label: string, hint?: string): Field =>
  field(name, label, 'number', { hint });

const EFFECTIVE = day('effective', 'Effective', 'The first trading day on which it counts.');
const INDEX = choice('index', 'Index', INDICES);
const SOME_INDICES = optional(
  choices('indices', 'Indices', INDICES, 'With none ticked: every index that it can apply to.'),
);
const SHARES = figure('shares', 'Shares', 'Such as 1,250,000,000.');
const IWF = figure('iwf', 'Investable weight factor', 'Such as 75% or 0.75.');
const PRICE = figure('price', 'Price');
const UNTIL = optional(day('until', 'New date', 'Without one, it does not happen at all.'));
const WORDING = field('text', 'The change, as it is to be announced', 'prose');

const PERIOD = choice('period', 'Review', (form) =>
  source('reviews', ofFamily(form), ({ rows }) =>
    rows.filter(({ status }) => status !== 'approved').map(({ period }) => [period, month(period)]),
  ),
);
const PROPOSAL = longChoice('proposal', 'Proposal', (form) =>
  source('docket', ofFamily(form), ({ rows }) =>
    rows.filter(({ kind }) => kind === 'proposal').map(({ subject, what }) => [subject, what]),
  ),
);
const EXCEPTION = longChoice('exception', 'Exception', (form) =>
  source('exceptions', ofFamily(form), ({ rows }) =>
    rows.map(({ id, rule, scope }) => [id, `${id}: ${rule}, for ${scope}`]),
  ),
);
const AMENDMENT = longChoice('amendment', 'Amendment', (form) =>
  source('amendments', ofFamily(form), ({ rows }) =>
    rows.filter(({ finalisedBy }) => !finalisedBy).map(({ id, text }) => [id, text]),
  ),
);
const APPEAL = choice('appeal', 'Appeal or complaint', (form) =>
  source('appeals', ofFamily(form), ({ rows }) =>
    rows
      .filter(({ status }) => status === 'open')
      .map(({ id, by, received }) => [id, `${by}, ${date(received)}`]),
  ),
);

const PARAMETER = longChoice('name', 'Parameter', (form) =>
  source('parameters', ofFamily(form), ({ rows }) =>
    rows.map(({ name, meaning, value }) => [name, `${words(name)}, now ${value}: ${meaning}`]),
  ),
);
const PARAMETERS = optional(
  field('parameters', 'Parameters', 'list', {
    noun: 'new value',
    fields: () => [PARAMETER, figure('value', 'New value')],
    encode: (rows: { name?: string; value?: string }[]) =>
      Object.fromEntries(rows.map(({ name = '', value = '' }) => [name, value])),
    decode: (sent: Record<string, string>) =>
      Object.entries(sent).map(([name, value]) => ({ name, value })),
  }),
);

type Departure = NonNullable<BodyOf<'propose-item'>['actions'][number]['departures']>[number];

export const OUTCOMES: readonly Option[] = Object.entries(
  labels<Departure['outcome']>({
    add: 'Add it',
    delete: 'Delete it',
    keep: 'Keep it in',
    reject: 'Keep it out',
    shares: 'Set its shares',
    iwf: 'Set its investable weight factor',
  }),
);
export const isFigure = (outcome: unknown): boolean => outcome === 'shares' || outcome === 'iwf';

const DEPARTURES = optional(
  field('departures', 'Departures from the rules', 'list', {
    noun: 'departure',
    fields: ({ outcome }) => [
      SECURITY,
      choice('outcome', 'Outcome', OUTCOMES),
      isFigure(outcome) ? figure('value', 'Figure') : INDEX,
      REASON,
    ],
  }),
);

export const EXCEPTION_TERMS: readonly Field[] = [
  RULE,
  day('expires', 'Last day'),
  optional({ ...SECURITY, label: 'For this security' }),
  optional({ ...INDEX, label: 'For this index' }),
  optional(field('wholeFamily', 'For the whole family', 'flag')),
];

type Labelled = Readonly<Record<string, readonly [label: string, ...fields: Field[]]>>;

const BODY_BELOW = optional(
  field('body', 'Of the body below', 'text'),
  'Its id. Leave it empty for this body.',
);

export const RULES: readonly Field[] = rulesOf(() =>
  Object.entries(ACTIONS)
    .filter(([kind]) => !(kind in CONSTITUTIONAL))
    .map(([kind, [label]]) => [kind, label]),
);

/** Every body may decide these, whatever its powers. */
const CONSTITUTIONAL: Labelled = {
  'appoint-member': [
    'Appoint',
    ...SEAT.map((each) => (each.name === 'office' ? optional(each) : each)),
    day('from', 'First day'),
    optional(day('until', 'Last day')),
    BODY_BELOW,
  ],
  'end-appointment': [
    'End an appointment',
    field('person', 'Who leaves', 'lookup', { options: OFFICE_HOLDERS }),
    day('until', 'Last day'),
    BODY_BELOW,
  ],
  'amend-body': ['Amend the constitution', ruleChanges(RULES), BODY_BELOW],
};

/** What a body can decide, each in a secretary's words and with its fields. */
export const ACTIONS: Labelled = {
  include: [
    'Add a security',
    SECURITY,
    EFFECTIVE,
    SOME_INDICES,
    optional(SHARES),
    optional(IWF),
    optional(figure('portion', 'Part of its capitalisation', 'Such as 50%, if not all of it.')),
  ],
  exclude: ['Remove a security', SECURITY, EFFECTIVE, SOME_INDICES],
  'remove-at-price': ['Remove a security at a set price', SECURITY, day('date', 'Last day'), PRICE],
  'set-price': ['Set a price', SECURITY, day('date', 'For the close of'), PRICE],
  'set-shares': ['Set shares', SECURITY, EFFECTIVE, SHARES],
  'set-iwf': ['Set an investable weight factor', SECURITY, EFFECTIVE, IWF],
  'set-weight-factor': [
    'Set a weighting factor',
    SECURITY,
    EFFECTIVE,
    figure('factor', 'Factor', '0.5 is a half weighting, and 1 ends it.'),
  ],
  'decide-eligibility': [
    'Rule on eligibility',
    SECURITY,
    EFFECTIVE,
    yesOrNo('eligible', 'Eligible'),
  ],
  'postpone-change': [
    'Postpone a change',
    SECURITY,
    day('date', 'It was due on'),
    UNTIL,
    optional(
      choice('only', 'Only the change of', [
        ['membership', 'Membership'],
        ['shares', 'Shares'],
        ['iwf', 'Investable weight factor'],
      ]),
    ),
  ],
  'approve-review': ['Approve a review', PERIOD, DEPARTURES],
  'postpone-review': ['Postpone a review', PERIOD, UNTIL],
  'authorise-back-calculation': [
    'Authorise a back-calculation',
    day('from', 'First day'),
    day('through', 'Last day'),
  ],
  'adopt-proposal': ['Adopt what the rules propose', PROPOSAL, optional(EFFECTIVE)],
  'decline-proposal': ['Decline what the rules propose', PROPOSAL],
  'approve-changes': ['Approve changes between reviews', EFFECTIVE, optional(SECURITY)],
  restate: ['Restate published levels', SOME_INDICES],
  'decline-restatement': ['Let published levels stand', SOME_INDICES],
  'withhold-publication': ["Withhold a day's levels", day('date', 'Day'), SOME_INDICES],
  'void-publication': [
    'Void a publication made in error',
    day('date', 'Day'),
    optional(day('through', 'Last day, if several')),
  ],
  'cease-index': ['Cease an index', INDEX, EFFECTIVE],
  'rebase-index': [
    'Rebase an index',
    INDEX,
    EFFECTIVE,
    optional(figure('level', 'Go on from this level')),
    optional(figure('multiple', 'Or multiply it by')),
  ],
  'make-live': ['End the trial, and go live', EFFECTIVE],
  'change-nothing': ['Make no change', optional(SECURITY)],
  'grant-exception': ['Grant an exception', ...EXCEPTION_TERMS, optional(day('from', 'First day'))],
  'ratify-exception': ['Ratify an urgent exception', EXCEPTION],
  'revoke-exception': ['Revoke an exception', EXCEPTION, optional(EFFECTIVE)],
  'amend-rules': ['Make a minor amendment', EFFECTIVE, optional(WORDING), PARAMETERS],
  'propose-amendment': ['Put a material amendment out for comment', WORDING, PARAMETERS],
  'finalise-amendment': ['Finalise an amendment', AMENDMENT, EFFECTIVE],
  'withdraw-amendment': ['Withdraw an amendment', AMENDMENT],
  'uphold-appeal': [
    'Uphold an appeal',
    APPEAL,
    optional(commaField('codes', 'Only for these securities', 'Codes, with commas between.')),
  ],
  'dismiss-appeal': ['Dismiss an appeal', APPEAL],
  ...CONSTITUTIONAL,
};

/** A body that hears appeals may also put its own decision in place of the one that falls. */
const KIND = choice(
  'action',
  'Action',
  ofBody(({ tier, constitution }) =>
    Object.entries(ACTIONS)
      .filter(
        ([kind]) =>
          tier !== 'committee' || kind in CONSTITUTIONAL || constitution.powers.includes(kind),
      )
      .map(([kind, [label]]) => [kind, label]),
  ),
);

export const ACTION_LIST = field('actions', 'What is to be done', 'list', {
  noun: 'action',
  fields(own) {
    const [, ...fields] = ACTIONS[textOf(own, 'action')] ?? [];
    // A recorded action may have terms for which the form has no field. An amendment keeps them.
    const kept = own.recordedAs === own.action ? ((own.unlisted ?? []) as string[]) : [];
    return [KIND, ...fields, ...kept.map(hidden)];
  },
  decode: (sent: Values[]) =>
    sent.map(({ action, ...terms }) => {
      const [, ...fields] = ACTIONS[String(action)] ?? [];
      const unlisted = Object.keys(terms).filter(
        (name) => !fields.some((each) => each.name === name),
      );
      return { ...valuesOf(fields, terms), action, recordedAs: action, unlisted };
    }),
});
