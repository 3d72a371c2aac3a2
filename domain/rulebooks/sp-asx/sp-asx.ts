import { classifications } from '../../market/facts/classifications';
import { companyEvents } from '../../market/facts/company-events';
import { holders } from '../../market/facts/holders';
import { iwf } from '../../market/facts/iwf';
import { shares } from '../../market/facts/shares';
import type { Rulebook } from '../rulebook';
import { type Rule, RULES } from './clauses';
import { floatShortfall } from './float-screen';
import { GOVERNANCE } from './governance';
import { outline } from './indices';
import { MAINTENANCE } from './maintenance/maintain';
import { PARAMETER_ORDERS, type ParameterName, PARAMETERS } from './parameters';
import { QUARTERLY_REVIEW } from './review';

/** The S&P/ASX size and sector indices, and the equal-weight version of the 100. */
export const spAsx: Rulebook<ParameterName, Rule> = {
  id: 'sp-asx',
  title: 'S&P/ASX indices',
  parameters: PARAMETERS,
  parameterOrders: PARAMETER_ORDERS,
  rules: RULES,
  governance: GOVERNANCE,
  reads: [
    { kind: shares },
    { kind: iwf },
    { kind: holders },
    { kind: classifications, only: { scheme: ['gics'] } },
    {
      kind: companyEvents,
      only: {
        event: [
          'unconditional-takeover',
          'merger',
          'administration',
          'liquidation',
          'restructuring',
        ],
      },
    },
  ],
  outline,
  floatShortfall,
  reviews: QUARTERLY_REVIEW,
  maintenance: MAINTENANCE,
};
