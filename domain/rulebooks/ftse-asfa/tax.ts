import type { Parameter, ParameterTable } from '../../family/parameters';
import type { VariantPlan } from '../../family/plan';
import { type Bracket, BRACKETS, type GainsParameter } from '../../family/shared-parameters';
import { buyBacks } from '../../market/facts/buy-backs';
import type { FactKind } from '../../market/facts/fact-kind';

const taxed = (id: string, bracket: Bracket, more: Partial<VariantPlan> = {}): VariantPlan => ({
  id,
  income: 'taxed',
  bracket,
  ...more,
});

/** The versions of Appendix B. The capital gains versions exist for the headline indices only (1.3.11). */
export function taxVariants(kind: 'headline' | 'sector'): VariantPlan[] {
  const tendering = { buyBacks: true };
  const everywhere: VariantPlan[] = [
    { id: 'price', income: 'none' },
    { id: 'total-return', income: 'cash' },
    // 5.5: the four brackets, which take part in off-market buy-backs (5.4.1).
    ...BRACKETS.map((bracket) => taxed(bracket, bracket, tendering)),
    taxed('super-dividends', 'super'),
  ];
  if (kind === 'sector') return everywhere;
  return [
    ...everywhere,
    { id: 'tax-adjusted-price', income: 'none', ...tendering },
    // 1.3.9
    taxed('tax-exempt-ex-buy-backs', 'tax-exempt'),
    taxed('super-ex-buy-backs', 'super'),
    // 5.6.4
    taxed('super-cgt-realised', 'super', { ...tendering, capitalGains: 'realised' }),
    taxed('super-cgt-unrealised', 'super', { ...tendering, capitalGains: 'unrealised' }),
  ];
}

const discount = (value: string, investor: string): Parameter => ({
  default: value,
  takes: 'fraction',
  clause: '5.5',
  meaning: `The part of a gain on shares held for twelve months that ${investor} is not taxed on`,
});

export const TAX_RULE_PARAMETERS: ParameterTable<GainsParameter> = {
  'cgt-discount-tax-exempt': discount('0', 'an exempt investor'),
  'cgt-discount-super': discount('0.3333333333333333333333333333333333', 'a superannuation fund'),
  'cgt-discount-mid-tax': discount('0.5', 'the middle bracket'),
  'cgt-discount-high-tax': discount('0.5', 'the top bracket'),
  'cgt-annual-sale': {
    default: '0.2',
    takes: 'fraction',
    clause: '5.2.8',
    meaning: 'The part of each holding that is sold and bought back at the end of June',
  },
  'buy-back-holding-days': {
    default: '45',
    takes: 'count',
    clause: '5.4.2',
    meaning: 'Days in the index before a buy-back is announced, for the index to take part',
  },
};

export const TAX_FACT_KINDS: readonly FactKind[] = [buyBacks];
