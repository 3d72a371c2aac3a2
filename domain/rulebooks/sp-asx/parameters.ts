import { bufferOrders, type ParameterOrder } from '../../family/parameter-order';
import type { Parameter, Parameters, ParameterTable } from '../../family/parameters';
import {
  equalWeightReference,
  RECALCULATION_PARAMETERS,
  TAX_PARAMETERS,
} from '../../family/shared-parameters';
import { LIVE_PARAMETERS } from '../../live/parameters';
import type { Buffer } from '../../review/buffers';
import type { Clause } from './clauses';
import { type Size, SIZES } from './indices';

const parameter =
  (takes: Parameter['takes']) =>
  (value: string, clause: Clause | 'announcement', meaning: string): Parameter => ({
    default: value,
    takes,
    clause,
    meaning,
  });
const count = parameter('count');
const fraction = parameter('fraction');
const amount = parameter('amount');

const BUFFERS: Readonly<Record<Size, readonly [entry: string, exit: string]>> = {
  20: ['14', '27'],
  50: ['39', '62'],
  100: ['84', '117'],
  200: ['179', '221'],
  300: ['274', '326'],
};

type PerIndex = `${'size' | 'entry-rank' | 'exit-rank' | 'liquidity'}-${Size}`;

const perIndex = (size: Size): [PerIndex, Parameter][] => [
  [
    `size-${size}`,
    { ...count(String(size), 'index-size', `Places in the ${size}`), waitsForReview: true },
  ],
  [
    `entry-rank-${size}`,
    count(BUFFERS[size][0], 'entry-rank', `The worst rank that enters the ${size}`),
  ],
  [
    `exit-rank-${size}`,
    count(BUFFERS[size][1], 'exit-rank', `The best rank that leaves the ${size}`),
  ],
  [
    `liquidity-${size}`,
    amount(size === 300 ? '0.3' : '0.5', 'liquidity', `Relative liquidity to enter the ${size}`),
  ],
];

export const PARAMETERS = {
  ...(Object.fromEntries(SIZES.flatMap(perIndex)) as ParameterTable<PerIndex>),
  'review-months': count('6', 'liquidity', 'Months over which size and liquidity are measured'),
  'liquidity-peers': count(
    '500',
    'liquidity',
    'The largest domestic stocks that set market liquidity',
  ),
  'liquidity-to-stay': fraction(
    '0.5',
    'liquidity',
    'The part of the entry figure that a member needs',
  ),
  'half-weighting-factor': fraction(
    '0.5',
    'half-weighting',
    'The factor proposed for a lightly traded member',
  ),
  'new-listing-weeks': count('8', 'new-listing', 'Weeks of trading that a new listing needs'),
  'minimum-free-float': fraction('0.3', 'free-float', 'The least free float of a member'),
  'large-holder': fraction(
    '0.05',
    'iwf',
    'A holding above this is not free, unless an institution has it',
  ),
  'float-event': fraction(
    '0.05',
    'float-event',
    'A change of free float above this counts at once',
  ),
  'share-change-fraction': fraction(
    '0.05',
    'share-change',
    'The least placement or buy-back that counts at once',
  ),
  'share-change-value': amount('50000000', 'share-change', 'It must also be worth more than this'),
  'true-up-fraction': fraction(
    '0.05',
    'share-true-up',
    'A drift above this part of index shares is reset',
  ),
  'true-up-value': amount('100000000', 'share-true-up', 'So is a drift worth more than this'),
  'true-up-rounding': count('10000', 'share-true-up', 'Reset shares are a multiple of this'),
  'acquisition-stake': fraction(
    '0.9',
    'acquisition',
    'The stake at which an unconditional bid removes its target',
  ),
  'review-notice-days': count('10', 'announcement', 'Trading days of notice for a review'),
  'change-notice-days': count(
    '5',
    'announcement',
    'Trading days of notice for a change within a quarter',
  ),
  ...equalWeightReference('second-friday'),
  ...TAX_PARAMETERS,
  ...RECALCULATION_PARAMETERS,
  ...LIVE_PARAMETERS,
};

export type ParameterName = keyof typeof PARAMETERS;

export const PARAMETER_ORDERS: readonly ParameterOrder<ParameterName>[] = bufferOrders(SIZES);

export function bufferOf(parameters: Parameters<ParameterName>, size: Size): Buffer {
  return {
    size: parameters.count(`size-${size}`),
    entryRank: parameters.count(`entry-rank-${size}`),
    exitRank: parameters.count(`exit-rank-${size}`),
  };
}
