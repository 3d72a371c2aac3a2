import type { CheckParameter } from './check-parameters';
import type { Parameter, ParameterTable } from './parameters';

export const BRACKETS = ['tax-exempt', 'super', 'mid-tax', 'high-tax'] as const;
export type Bracket = (typeof BRACKETS)[number];

type TaxParameter = 'company-tax-rate' | 'withholding-rate' | `tax-rate-${Bracket}`;
type RecalculationParameter = 'recalculation-window-days' | 'materiality-basis-points';
export type GainsParameter =
  'cgt-annual-sale' | 'buy-back-holding-days' | `cgt-discount-${Bracket}`;
export type LongShortParameter =
  'year-end-month' | 'short-capital' | `${'buy' | 'hold' | 'sell'}-position`;
export type LiveParameter = 'live-opens' | 'live-closes' | 'live-move-limit';

/** The parameters that are read outside the rulebooks: by the calculation, the checks or governance. */
export type SharedParameter =
  | TaxParameter
  | RecalculationParameter
  | GainsParameter
  | LongShortParameter
  | LiveParameter
  | CheckParameter
  | 'equal-weight-reference'
  | 'change-notice-days';

const rate = (value: string, meaning: string): Parameter => ({
  default: value,
  takes: 'fraction',
  clause: 'Tax',
  meaning,
});

export const TAX_PARAMETERS: ParameterTable<TaxParameter> = {
  'company-tax-rate': rate('0.3', 'The rate at which dividends are franked'),
  'tax-rate-tax-exempt': rate('0', 'Income tax of an exempt investor'),
  'tax-rate-super': rate('0.15', 'Income tax of a superannuation fund'),
  'tax-rate-mid-tax': rate('0.315', 'Income tax in the middle bracket'),
  'tax-rate-high-tax': rate('0.465', 'Income tax in the top bracket'),
  'withholding-rate': rate('0.3', 'Tax withheld from the unfranked part, in a net return'),
};

export const RECALCULATION_PARAMETERS: ParameterTable<RecalculationParameter> = {
  'recalculation-window-days': {
    default: '2',
    takes: 'count',
    clause: 'Recalculation policy',
    meaning: 'Window policy: trading days after publication in which a level can be restated',
  },
  'materiality-basis-points': {
    default: '1',
    takes: 'amount',
    clause: 'Recalculation policy',
    meaning: 'Materiality policy: the smallest error that is restated',
  },
};

export function equalWeightReference(
  defaultDay: 'second-friday' | 'rebalancing-day',
): ParameterTable<'equal-weight-reference'> {
  return {
    'equal-weight-reference': {
      default: defaultDay,
      takes: ['second-friday', 'rebalancing-day'],
      clause: 'Rebalancing',
      meaning: 'The day whose closes set the index shares of an equal-weight index',
    },
  };
}
