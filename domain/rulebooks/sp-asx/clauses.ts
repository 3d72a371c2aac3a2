import type { Rules } from '../../family/rules';

/** The rules that an exception can set aside. The methodology numbers nothing, so each has a name. */
// prettier-ignore
const NAMED = {
  listing: { reach: 'keeps-in', meaning: 'Only listed, trading stocks of a going concern are eligible' },
  'new-listing': { reach: 'keeps-in', meaning: 'A new listing needs some weeks of trading' },
  'free-float': { reach: 'keeps-in', meaning: 'A member needs a minimum free float' },
  liquidity: { reach: 'keeps-in', meaning: 'A member needs a minimum relative liquidity' },
  'exit-rank': { reach: 'keeps-place', meaning: 'A member leaves a review at the exit rank, or to make room' },
  'half-weighting': { reach: 'members', meaning: 'A lightly traded member is proposed for a half weighting' },
  'iwf-review': { reach: 'figure', meaning: 'IWFs are brought up to date in March' },
  'float-event': { reach: 'figure', meaning: 'A large change of free float is taken up at once' },
  'share-change': { reach: 'figure', meaning: 'Large placements and buy-backs, and major actions, count at once' },
  'reinvestment-plan': { reach: 'figure', meaning: 'Shares issued under a dividend reinvestment plan count at once' },
  'share-true-up': { reach: 'figure', meaning: 'Index shares that have drifted from quoted shares are reset each quarter' },
  acquisition: { reach: 'retains', meaning: 'An acquired company is removed' },
  'voluntary-administration': { reach: 'retains', meaning: 'A company in administration is removed at once' },
  restructuring: { reach: 'members', meaning: 'A restructured or spun-off company goes before the committee' },
  'index-size': { reach: 'index', meaning: 'Between reviews, vacancies are filled and no index exceeds its size' },
} as const satisfies Rules['named'];

export const RULES: Rules<Rule> = { named: NAMED, nested: [['20', '50', '100', '200', '300']] };

export type Rule = keyof typeof NAMED;

/** What a row or a determination cites: a rule, or one of those that cannot be set aside. */
export type Clause =
  Rule | 'entry-rank' | 'nesting' | 'half-yearly-review' | 'missing-data' | 'iwf';

export interface Finding {
  readonly rule: Clause;
  readonly reason: string;
}

export const isRule = (clause: Clause): clause is Rule => Object.hasOwn(NAMED, clause);
