import { rulebookNamed } from '../../../domain/rulebooks/registry';
import { indexId } from '../families';
import type { Action, Item } from '../scenario';
import { type Happening, RULED, type Stage, WITH_MEMBERS } from './stage';

/** A decision that counts from the stage's day, and may be recorded until then. */
function decided({ day, upTo }: Stage, action: Action): Omit<Item, 'what'> {
  const on = day - upTo(1, 9);
  return { on, window: [on, day], actions: [action] };
}

const figure = (action: string, value: (stage: Stage) => object): Happening => ({
  rulebooks: WITH_MEMBERS,
  weight: 0.7,
  items: (stage) => [
    decided(stage, { action, code: stage.code, effective: stage.date, ...value(stage) }),
  ],
});

const someShares = ({ shares }: Stage) => ({ shares: `${Math.round(shares * 1.015)}` });

/** The indices that a decision on membership names: one, or one with those around it. */
function someIndices({ rulebook, chosenIndices, random, sector }: Stage): string[] {
  if (rulebook === 'storm') return [indexId(sector)];
  const nested = chosenIndices.filter((suffix) => suffix !== 'mid-150');
  const from = nested.indexOf(random.pick(nested));
  return nested.slice(from, random.chance(0.5) ? from + 1 : undefined).map(indexId);
}

export const COMMITTEE_BUSINESS: Record<string, Happening> = {
  inclusion: {
    rulebooks: WITH_MEMBERS,
    weight: 3,
    items(stage) {
      const { code, date: effective } = stage;
      return [decided(stage, { action: 'include', code, effective, indices: someIndices(stage) })];
    },
  },
  exclusion: {
    rulebooks: WITH_MEMBERS,
    weight: 1.5,
    items: (stage) => [
      decided(stage, { action: 'exclude', code: stage.code, effective: stage.date }),
    ],
  },
  'removal at a price': {
    rulebooks: WITH_MEMBERS,
    weight: 0.5,
    items(stage) {
      const price = stage.random.pick(['0', '1.5']);
      return [
        decided(stage, { action: 'remove-at-price', code: stage.code, date: stage.date, price }),
      ];
    },
  },
  'decided shares': figure('set-shares', someShares),
  'decided IWF': figure('set-iwf', () => ({ iwf: '0.55' })),
  'decided factor': figure('set-weight-factor', () => ({ factor: '0.5' })),

  'decided shares, and a split before they count': {
    rulebooks: WITH_MEMBERS,
    items(stage) {
      const { code, day, date, dateOf, upTo } = stage;
      const decision = decided(stage, {
        action: 'set-shares',
        code,
        effective: date,
        ...someShares(stage),
      });
      const from = upTo(decision.on, day);
      const split = { date: dateOf(from), code, action: 'split', new: 2, old: 1 };
      return [
        decision,
        {
          on: from,
          window: [from - 8, from],
          facts: { actions: [split] },
          prices: { from, factor: 0.5 },
        },
      ];
    },
  },

  rebasing: {
    weight: 0.7,
    items(stage) {
      const index = indexId(stage.random.pick(stage.indices));
      const scale = stage.random.pick<object>([{ multiple: '0.1' }, { level: '5000' }]);
      const action = { action: 'rebase-index', index, effective: stage.date, ...scale };
      return [{ ...decided(stage, action), about: index }];
    },
  },

  ruling: {
    rulebooks: RULED,
    items(stage) {
      const { code, date: effective, random } = stage;
      const ruling = {
        action: 'decide-eligibility',
        code,
        effective,
        eligible: random.chance(0.3),
      };
      return [{ ...decided(stage, ruling), bindsApprovedReview: true, ends: true }];
    },
  },

  'exception to any rule, with any scope': {
    rulebooks: RULED,
    weight: 4,
    items(stage) {
      const { rulebook, random, code, day, date, dateOf, upTo, indices } = stage;
      const index = indexId(random.pick(indices));
      const scope = random.pick<object>([
        { code },
        { code, index },
        { index },
        { wholeFamily: true },
      ]);
      const rule = random.pick(Object.keys(rulebookNamed(rulebook).rules.named));
      const exception = { rule, ...scope, from: date, expires: dateOf(day + upTo(2, 30)) };
      const item = decided(stage, { action: 'grant-exception', ...exception });
      return [{ ...item, bindsApprovedReview: true, about: 'code' in scope ? code : rule }];
    },
  },

  amendment: {
    items(stage) {
      const [name, values] = stage.random.pick(Object.entries(stage.kind.amendments));
      const parameters = { [name]: stage.random.pick(values) };
      const amendment = { action: 'amend-rules', effective: stage.date, parameters };
      return [{ ...decided(stage, amendment), about: name }];
    },
  },

  'proposals are settled': {
    rulebooks: RULED,
    weight: 2,
    items: ({ day, random }) => [
      { on: day, about: 'proposals', business: { kind: 'proposals', adopts: random.chance(0.75) } },
    ],
  },

  'a decision that is overturned before it counts': {
    rulebooks: WITH_MEMBERS,
    weight: 1.5,
    items(stage) {
      const { code, day, date: effective, kind, random, upTo } = stage;
      const action = random.pick<Action>([
        { action: 'include', code, effective, indices: someIndices(stage) },
        { action: 'exclude', code, effective },
        { action: 'set-shares', code, effective, ...someShares(stage) },
      ]);
      const on = day - kind.notice - 1;
      return [{ on, mistake: { on: on - upTo(0, 3), actions: [action] } }];
    },
  },

  'an appeal is upheld': {
    weight: 1.5,
    items({ earlier, random, upTo }) {
      const open = earlier.filter(
        ({ actions, settle, business }) => actions ?? settle ?? business?.kind === 'proposals',
      );
      if (open.length === 0) return [];
      const { id, on, window, about } = random.pick(open);
      const business = { kind: 'appeal', against: id! } as const;
      return [{ on: (window?.[1] ?? on) + upTo(1, 10), about, business }];
    },
  },
};
