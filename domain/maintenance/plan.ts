import type { RulebookContext } from '../calculation/rulebook-context';
import type { Draft, Recorded } from '../event';
import type { Family } from '../family/family';
import type { Rules } from '../family/rules';
import type { FamilyOutlook } from '../review/outlook';
import type { Proposal } from '../review/review';
import type { MaintenanceRules } from './maintenance-rules';
import { MaintenanceRun, type RunSetting } from './maintenance-run';
import { type Change, effectOf, typeOf } from './planned-changes';
import { groundsGone, type Postponed, postponedInDoubt } from './postponed-changes';

/** How the plan that follows from the record differs from the one that is recorded. */
export interface PlanDifference {
  /** The family under the new plan. Its drafts are all that the rules now call for. */
  readonly outlook: FamilyOutlook;
  readonly added: readonly Draft<Change>[];
  readonly withdrawn: readonly Recorded<Change>[];
  /** What the rules are likely to add for the days that the setting asks about. */
  readonly foreseen: readonly Draft<Change>[];
  /** New ones, and open ones that now have other terms. */
  readonly proposals: readonly Proposal[];
  readonly lapsed: readonly Proposal[];
  readonly warnings: readonly string[];
  /** The rulebook's invariants that the new plan breaks. */
  readonly breaches: readonly string[];
}

export interface Maintained {
  readonly rules: Rules<never>;
  readonly maintenance: MaintenanceRules;
}

/** Runs a family's rules on what a context knows. It records nothing. */
export function planAgain(
  maintained: Maintained,
  context: RulebookContext,
  setting: RunSetting,
): PlanDifference {
  const { family } = context;
  const afresh = { ...setting, afresh: true };
  const lapsing: Postponed[] = [];
  const doubts: string[] = [];
  // A postponement moves a change, and gives it no grounds of its own: would the rules still make it?
  for (const own of postponedInDoubt(family, setting.day)) {
    const wanted = planWithout(own, maintained, context, afresh).outlook.drafts as Draft<Change>[];
    const { lapse, remain } = groundsGone(family, own, wanted);
    lapsing.push(...lapse);
    if (remain.length > 0) {
      const { date, data } = remain[0]!.moved;
      doubts.push(
        `The rules now call for only some of ${data.code}'s changes that are postponed to ${date}. They will count, unless the committee calls them off.`,
      );
    }
  }
  const plan = planWithout(lapsing, maintained, context, lapsing.length > 0 ? afresh : setting);
  return { ...plan, breaches: [...plan.breaches, ...doubts] };
}

function planWithout(
  lapsing: readonly Postponed[],
  { rules, maintenance }: Maintained,
  context: RulebookContext,
  setting: RunSetting,
): PlanDifference {
  const { family } = context;
  const outlook = maintenance.outlook(family, setting.previous);
  const run = new MaintenanceRun(context, rules, outlook, setting, lapsing);
  const isOpening = setting.day === family.baseDate;
  if (isOpening) maintenance.open?.(run);
  else maintenance.plan(run);

  const { planned, proposals: open, developments } = run.cases;
  const wanted = outlook.drafts as Draft<Change>[];
  const substance = (change: Draft<Change>): string => {
    const { clause, facts = [] } = change.data.basis;
    return `${effectOf(family, change)} ${clause} ${facts}`;
  };
  const [had, has] = [planned.filter(standsIn(family)), wanted].map(
    (changes) => new Set(changes.map(substance)),
  ) as [Set<string>, Set<string>];
  const raised = new Set(run.proposals.map(({ id }) => id));
  const days = developments.everything ? [run.day, ...run.daysOfChange()] : run.daysOfChange();
  const [, foreseen] = run.tentatively(() => {
    for (const day of setting.foresee ?? []) maintenance.foresee?.(run, day);
  });
  return {
    outlook,
    foreseen: foreseen as Draft<Change>[],
    added: wanted.filter((each) => !had.has(substance(each))),
    withdrawn: [
      ...planned.filter((each) => !has.has(substance(each)) || !standsIn(family)(each)),
      ...lapsing.map(({ moved }) => moved),
    ],
    proposals: run.proposals.filter((each) => {
      const before = open.get(each.id)?.data;
      return !before || termsOf(before) !== termsOf(each);
    }),
    lapsed: [...open.values()]
      .map(({ data }) => data)
      .filter(({ id, origin }) => origin === 'run' && !raised.has(id)),
    warnings: run.warnings,
    breaches: isOpening ? [] : [...new Set(days)].flatMap((day) => maintenance.breaches(run, day)),
  };
}

const standsIn =
  (family: Family) =>
  (change: Recorded<Change>): boolean =>
    family.table(typeOf(change)).stands(change);

const TERMS = [
  'type',
  'data',
  'security',
  'index',
  'change',
  'portion',
  'shares',
  'iwf',
  'eligible',
];

/** A proposal that waits is not put again merely because its first possible day has passed. */
const termsOf = ({ determinations, facts }: Proposal): string =>
  `${JSON.stringify(determinations, TERMS)} ${facts}`;
