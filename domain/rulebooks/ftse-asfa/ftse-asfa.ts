import { Parameters } from '../../family/parameters';
import type { VariantPlan } from '../../family/plan';
import { RECALCULATION_PARAMETERS, TAX_PARAMETERS } from '../../family/shared-parameters';
import { chooseVariants } from '../../family/variants';
import { LIVE_PARAMETERS } from '../../live/parameters';
import { buyBacks } from '../../market/facts/buy-backs';
import { classifications } from '../../market/facts/classifications';
import { companyEvents } from '../../market/facts/company-events';
import { holders } from '../../market/facts/holders';
import { iwf } from '../../market/facts/iwf';
import { shares } from '../../market/facts/shares';
import type { Rulebook } from '../rulebook';
import { economicInterests } from './facts/economic-interests';
import { floatBands } from './float-bands';
import { floatShortfall } from './float-screen';
import { GOVERNANCE } from './governance';
import { outlineIndices } from './indices';
import { MAINTENANCE } from './maintenance/maintenance';
import { GROUND_RULE_PARAMETERS, PARAMETER_ORDERS, type ParameterName } from './parameters';
import { REVIEWS } from './review/review';
import { type Rule, RULES } from './rules';
import { sectorsOf } from './sectors';
import { TAX_FACT_KINDS, TAX_RULE_PARAMETERS, taxVariants } from './tax';

/** The ground rules of the FTSE ASFA Australia Index Series, version 1.4. */
export const ftseAsfa: Rulebook<ParameterName, Rule> = {
  id: 'ftse-asfa',
  title: 'FTSE ASFA Australia Index Series',
  parameters: {
    ...GROUND_RULE_PARAMETERS,
    ...TAX_PARAMETERS,
    ...TAX_RULE_PARAMETERS,
    ...RECALCULATION_PARAMETERS,
    ...LIVE_PARAMETERS,
  },
  parameterOrders: PARAMETER_ORDERS,
  rules: RULES,
  governance: GOVERNANCE,
  factKinds: [economicInterests, ...TAX_FACT_KINDS],
  reads: [
    { kind: shares },
    { kind: iwf },
    { kind: holders },
    { kind: economicInterests },
    { kind: buyBacks },
    { kind: classifications, only: { scheme: ['icb'] } },
    {
      kind: companyEvents,
      only: {
        event: [
          'takeover',
          'unconditional-takeover',
          'merger',
          'administration',
          'liquidation',
          'restructuring',
          'quotation-ceased',
        ],
      },
    },
  ],
  takesSectors: true,

  outline({ id, name = 'FTSE ASFA Australia', variants, sectors, parameters }) {
    const defaults = Object.entries(GROUND_RULE_PARAMETERS).map(([key, each]) => [
      key,
      each.default,
    ]);
    return {
      method: 'divisor',
      holdings: 'determined',
      specialDividends: 'income',
      buyBacks: true,
      partlyPaid: 'fully-paid',
      suspended: 'last-price',
      floatBands: floatBands(new Parameters({ ...Object.fromEntries(defaults), ...parameters })),
      policy: 'materiality',
      indices: outlineIndices({ id, name }, versions(variants), sectorsOf(sectors)),
    };
  },

  floatShortfall,
  reviews: REVIEWS,
  maintenance: MAINTENANCE,
};

/** Appendix B, or those of its versions that a definition names. A sector always has at least one. */
function versions(
  named: readonly string[] | undefined,
): Record<'headline' | 'sector', VariantPlan[]> {
  const [headline, sector] = [taxVariants('headline'), taxVariants('sector')];
  if (!named) return { headline, sector };
  const forSectors = named.filter((id) => sector.some((variant) => variant.id === id));
  return {
    headline: chooseVariants(named, headline),
    sector: chooseVariants(forSectors.length > 0 ? forSectors : ['price'], sector),
  };
}
