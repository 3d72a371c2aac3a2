import type { Rulebook } from '../rulebook';
import { maintain } from './between-reviews/maintain';
import { type Rule, RULES } from './clauses';
import { GOVERNANCE } from './governance';
import { outline } from './indices';
import { type ParameterName, PARAMETERS } from './parameters';
import { runHalfYearlyReview } from './review/review';
import { halfYearlyDates } from './schedule';
import { splitCapitalisation } from './split-table';

/** The Broadmarket, and the Industrials, Resources and Technology indices that add up to it. */
export const storm: Rulebook<ParameterName, Rule> = {
  id: 'storm',
  title: 'Storm indices',
  parameters: PARAMETERS,
  rules: RULES,
  factKinds: [splitCapitalisation],
  governance: GOVERNANCE,
  outline,
  reviews: { dates: halfYearlyDates, run: runHalfYearlyReview },
  maintain,
};
