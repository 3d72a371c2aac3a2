/** The rules that an exception can set aside. The methodology numbers nothing, so each has a name. */
export const RULES = {
  listing: 'Only listed, trading stocks of a going concern are eligible',
  'new-listing': 'A new listing needs some weeks of trading',
  'free-float': 'A member needs a minimum free float',
  liquidity: 'A member needs a minimum relative liquidity',
  'exit-rank': 'A member leaves a review at the exit rank, or to make room',
  'half-weighting': 'A lightly traded member is proposed for a half weighting',
  'iwf-review': 'IWFs are brought up to date in March',
  'float-event': 'A large change of free float is taken up at once',
  'share-change': 'Large placements and buy-backs, and major actions, count at once',
  'reinvestment-plan': 'Shares issued under a dividend reinvestment plan count at once',
  'share-true-up': 'Index shares that have drifted from quoted shares are reset each quarter',
  acquisition: 'An acquired company is removed',
  'voluntary-administration': 'A company in administration is removed at once',
  restructuring: 'A restructured or spun-off company goes before the committee',
  'index-size': 'Between reviews, vacancies are filled and no index exceeds its size',
} as const;

export type Rule = keyof typeof RULES;

/** What a row or a determination cites: a rule, or one of those that cannot be set aside. */
export type Clause =
  Rule | 'entry-rank' | 'nesting' | 'half-yearly-review' | 'missing-data' | 'iwf';

export interface Finding {
  readonly rule: Clause;
  readonly reason: string;
}

export const isRule = (clause: Clause): clause is Rule => Object.hasOwn(RULES, clause);
