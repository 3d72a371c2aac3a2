import { FORMER_ANALYSTS, portfolioIndex } from '../../family/analysts/roster';
import type { Parameter } from '../../family/parameters';
import { type LongShortParameter, RECALCULATION_PARAMETERS } from '../../family/shared-parameters';
import { chooseVariants, STANDARD_VARIANTS } from '../../family/variants';
import type { Rulebook } from '../rulebook';
import { analysts } from './analysts';
import { benchmarks } from './benchmarks';
import { closeOuts, recommendations } from './recommendations';

const position = (dollars: string, meaning: string): Parameter => ({
  default: dollars,
  takes: 'amount',
  clause: 'Positions',
  meaning,
});

const OFFERED = STANDARD_VARIANTS.filter(({ id }) => id === 'total-return');

/** The Wilson HTM Research Index: what following a broker's analysts would have returned. */
export const research: Rulebook<LongShortParameter> = {
  id: 'research',
  title: 'Wilson HTM Research Index',
  parameters: {
    'buy-position': position('100000', 'Dollars held long on a Buy'),
    'hold-position': position('50000', 'Dollars held long on a Hold'),
    'sell-position': position('100000', 'Dollars held short on a Sell'),
    'short-capital': {
      default: 'committed',
      takes: ['committed', 'market-value'],
      clause: 'Returns',
      meaning:
        "A short position's capital: what was committed plus its gain since, or its absolute value",
    },
    'year-end-month': {
      default: '6',
      takes: Array.from({ length: 12 }, (_, month) => String(month + 1)),
      clause: 'Period',
      meaning: 'The month at whose last close the financial year ends and positions are reset',
    },
    ...RECALCULATION_PARAMETERS,
  },
  reads: [{ kind: recommendations }, { kind: closeOuts }],
  rules: {
    named: {
      'market-close': {
        reach: 'discretion',
        meaning: 'Positions are valued and traded at the market close',
      },
    },
  },
  factKinds: [analysts, recommendations, closeOuts, benchmarks],

  outline({ id, name = 'Research Index', variants = ['total-return'] }) {
    const shape = { weighting: 'equal', variants: chooseVariants(variants, OFFERED) } as const;
    return {
      method: 'long-short',
      holdings: 'as-reported',
      specialDividends: 'capital',
      policy: 'window',
      indices: [
        { id, name, ...shape },
        { id: portfolioIndex(id, FORMER_ANALYSTS), name: FORMER_ANALYSTS, ...shape },
      ],
    };
  },
};
