import {
  equalWeightReference,
  RECALCULATION_PARAMETERS,
  TAX_PARAMETERS,
} from '../../family/shared-parameters';
import { chooseVariants } from '../../family/variants';
import { LIVE_PARAMETERS } from '../../live/parameters';
import { iwf } from '../../market/facts/iwf';
import { shares } from '../../market/facts/shares';
import type { Rulebook } from '../rulebook';

/** One index whose members, shares and IWFs are taken as imported. */
export const custom: Rulebook = {
  id: 'custom',
  title: 'Custom index',
  parameters: {
    ...TAX_PARAMETERS,
    ...RECALCULATION_PARAMETERS,
    ...LIVE_PARAMETERS,
    ...equalWeightReference('rebalancing-day'),
  },
  reads: [{ kind: shares }, { kind: iwf }],
  rules: {
    named: {
      'as-imported': {
        reach: 'discretion',
        meaning: 'Members, shares, IWFs and prices are taken as imported',
      },
    },
  },
  outline: ({ id, name = id, weighting = 'float-cap', variants = ['price', 'total-return'] }) => ({
    method: 'divisor',
    holdings: 'as-reported',
    specialDividends: 'capital',
    policy: 'window',
    indices: [{ id, name, weighting, variants: chooseVariants(variants) }],
  }),
};
