import type { Option } from '../../parts/choosers';
import { type Field, field, textOf, type Values } from '../form';
import { choice, choices, commaField, longChoice, named, yesOrNo } from './pickers';

const figure = (name: string, label: string): Field => field(name, label, 'number');
const names = (name: string, label: string): Field =>
  commaField(name, label, 'The whole list, with commas between.');

/** The rules of a constitution. `kinds` are the actions that a body may be empowered to decide. */
export const rulesOf = (kinds: () => readonly Option[]): readonly Field[] => [
  figure('quorum', 'Quorum'),
  choice('majority', 'Majority', named('simple', 'two-thirds', 'unanimous')),
  yesOrNo('castingVote', 'The chair has a casting vote'),
  yesOrNo('presided', 'A meeting needs its chair or deputy'),
  figure('meetsEveryMonths', 'Months between regular meetings'),
  figure('minSeats', 'Fewest members'),
  figure('maxSeats', 'Most members'),
  yesOrNo('independent', 'Every member is independent'),
  names('organisations', 'Organisations with seats'),
  field('chairFrom', 'Organisation that provides the chair'),
  yesOrNo('jointAgreement', 'Each organisation must agree'),
  choices('powers', 'What it may decide', kinds, 'The whole list.'),
  names('consult', 'Who must be consulted'),
  choices('consultOn', 'What they are consulted on', kinds, 'The whole list.'),
  names('officers', 'Officers'),
  choices('officerPowers', 'What the officers may decide alone', kinds, 'The whole list.'),
  names('notify', 'Who is told of an urgent exception'),
  figure('referralDays', 'Days to refer an urgent exception'),
  figure('noticeDays', 'Trading days of notice'),
  yesOrNo('reviewEmbargo', 'Reviews are under embargo'),
  yesOrNo('announceNoChange', 'No change is announced too'),
  figure('commentMonths', 'Months of comment on an amendment'),
  figure('appealMonths', 'Months in which to appeal'),
];

/** Only the rules that are picked are sent, so the others stay as they are. */
export function ruleChanges(rules: readonly Field[]): Field {
  const ruleNamed = (name: string): Field | undefined => rules.find((each) => each.name === name);
  const isList = (name: string): boolean => ruleNamed(name)?.hint !== undefined;
  const pick = longChoice(
    'rule',
    'Rule',
    rules.map(({ name, label }) => [name, label]),
  );
  return field('rules', 'Rules that change', 'list', {
    noun: 'rule',
    fields: (own) => [pick, ...rules.filter(({ name }) => name === own.rule)],
    encode: (rows: Values[]) =>
      Object.fromEntries(
        rows.flatMap((row) => {
          const name = textOf(row, 'rule');
          return name ? [[name, row[name] ?? (isList(name) ? [] : '')]] : [];
        }),
      ),
    decode: (sent: Values) =>
      Object.entries(sent).map(([rule, value]) => ({
        rule,
        [rule]: ruleNamed(rule)?.decode?.(value as never) ?? value,
      })),
  });
}
