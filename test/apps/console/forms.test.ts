import { bodyOf, place, valuesOf } from '../../../apps/console/forms/body';
import type { Field, Form } from '../../../apps/console/forms/form';
import {
  ACTION_LIST,
  ACTIONS as ACTION_FORMS,
  RULES,
} from '../../../apps/console/forms/specs/actions';
import * as administration from '../../../apps/console/forms/specs/administration';
import * as approvals from '../../../apps/console/forms/specs/approvals';
import * as items from '../../../apps/console/forms/specs/items';
import * as minutes from '../../../apps/console/forms/specs/minutes';
import * as bodies from '../../../apps/console/forms/specs/bodies';
import * as matters from '../../../apps/console/forms/specs/matters';
import * as meetings from '../../../apps/console/forms/specs/meetings';
import * as motions from '../../../apps/console/forms/specs/motions';
import * as operations from '../../../apps/console/forms/specs/operations';
import { level, percent, readable } from '../../../apps/console/parts/format';
import { commandNamed } from '../../../apps/ledger/catalogue/commands';
import { schemaOf } from '../../../apps/ledger/core/field-declarations';
import { ACTIONS } from '../../../domain/constitution/actions';
import { RulesBody } from '../../../apps/ledger/governance/commands/constitution-body';
import { RULEBOOKS } from '../../../domain/rulebooks/registry';

const FORMS = [
  administration,
  approvals,
  bodies,
  items,
  matters,
  meetings,
  minutes,
  motions,
  operations,
]
  .flatMap((module) => Object.values<any>(module))
  .filter((each): each is Form => 'command' in each)
  // Its fields are one entry of its command's list.
  .filter((form) => form !== administration.defineIndex);

const namesOf = (fields: readonly Field[]) => fields.map(({ name }) => name);

test.each(FORMS.map((form) => [form.command, form] as const))(
  'the form for %s asks for all that the command needs, and for nothing that it lacks',
  (command, { fields }) => {
    const { properties, required = [] }: any = schemaOf(commandNamed(command).body);
    const sent = fields.filter(({ steers }) => !steers);
    expect(Object.keys(properties)).toEqual(expect.arrayContaining(namesOf(sent)));
    expect(namesOf(sent.filter(({ optional }) => !optional))).toEqual(
      expect.arrayContaining(required),
    );
  },
);

test.each(Object.entries(ACTIONS))('a motion can %s', (kind, [needs, takes]) => {
  const [, ...fields] = ACTION_FORMS[kind]!;
  expect(namesOf(fields.filter(({ optional }) => !optional)).sort()).toEqual([...needs].sort());
  expect([...needs, ...takes]).toEqual(expect.arrayContaining(namesOf(fields)));
});

test('every rulebook can be defined, and every rule of a constitution but its clauses changed', () => {
  expect(administration.RULEBOOKS.map(([id]) => id)).toEqual(RULEBOOKS.map(({ id }) => id));
  const { properties }: any = schemaOf(RulesBody);
  expect([...namesOf(RULES), 'clauses'].sort()).toEqual(Object.keys(properties).sort());
});

test('a recorded motion passes through the form for amending it unchanged', () => {
  const actions = [
    { action: 'decide-eligibility', code: 'AAA', effective: '2025-03-17', eligible: false },
    { action: 'propose-amendment', text: 'Longer', amendment: 'own-id', parameters: { days: '3' } },
    { action: 'uphold-appeal', appeal: 'first', codes: ['AAA', 'BBB'] },
    {
      action: 'amend-body',
      rules: { quorum: 3, castingVote: false, consult: [], officers: ['chair'] },
    },
  ];
  expect(bodyOf([ACTION_LIST], valuesOf([ACTION_LIST], { actions }))).toEqual({ actions });
});

describe('a refusal that names a field', () => {
  const paths = ['title', 'actions', 'actions.0.code', 'actions.1.code', 'actions.1.price'];
  const where = (field: string) => {
    const labels = new Map(paths.map((path) => [path, path]));
    return [...place({ code: 'refused', detail: 'No', field }, labels).beside.keys()];
  };

  test.each([
    ['actions.1.code', ['actions.1.code']],
    ['price', ['actions.1.price']],
    ['code', ['actions']],
    ['actions.0.indices.2', ['actions']],
    ['evidenceAt', []],
  ])('%s stands beside %j', (field, expected) => expect(where(field)).toEqual(expected));
});

test('figures are rounded from their text, half up', () => {
  expect(level('1.005')).toBe('1.01');
  expect(level('9007199254740993.12')).toBe('9,007,199,254,740,993.12');
  expect(percent('0.00285')).toBe('0.29%');
});

test("a sentence's dates and figures are rewritten, and its ids and hashes are not", () => {
  expect(readable('On 2025-03-04, 12345678.5 shares; by 2025-03-04T06:30:00.000Z.')).toBe(
    'On 4 Mar 2025, 12,345,678.5 shares; by 4 Mar 2025, 17:30 AEDT.',
  );
  const untouched = 'committee-2025-03-04 2025-03-04-1 0.12345678 ab12345678 12345678f 2025-13-01';
  expect(readable(untouched)).toBe(untouched);
});
