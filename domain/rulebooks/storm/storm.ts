import { classifications } from '../../market/facts/classifications';
import { companyEvents } from '../../market/facts/company-events';
import { holders } from '../../market/facts/holders';
import { iwf } from '../../market/facts/iwf';
import { shares } from '../../market/facts/shares';
import type { Rulebook } from '../rulebook';
import { MAINTENANCE } from './between-reviews/maintain';
import { type Rule, RULES } from './clauses';
import { floatShortfall } from './float-screen';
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
  reads: [
    { kind: shares },
    { kind: iwf },
    { kind: holders },
    { kind: classifications, only: { scheme: ['storm'] } },
    {
      kind: companyEvents,
      only: {
        event: [
          'takeover',
          'unconditional-takeover',
          'merger',
          'administration',
          'liquidation',
          'quotation-ceased',
          'left-all-ordinaries',
          'joined-all-ordinaries',
        ],
      },
    },
  ],
  governance: GOVERNANCE,
  outline,
  floatShortfall,
  reviews: { dates: halfYearlyDates, run: runHalfYearlyReview },
  maintenance: MAINTENANCE,
};
