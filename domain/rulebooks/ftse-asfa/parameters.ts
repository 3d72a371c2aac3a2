import { bufferOrders, type ParameterOrder } from '../../family/parameter-order';
import type { Parameter, ParameterTable } from '../../family/parameters';

const taking =
  (takes: Parameter['takes']) =>
  (value: string | number, clause: string, meaning: string): Parameter => ({
    default: String(value),
    takes,
    clause,
    meaning,
  });
const [fraction, count, amount] = [taking('fraction'), taking('count'), taking('amount')];

function buffer<Index extends string>(
  index: Index,
  size: number,
  entry: number,
  exit: number,
): ParameterTable<`${'size' | 'entry-rank' | 'exit-rank'}-${Index}`> {
  return {
    [`size-${index}`]: {
      ...count(size, '6.7.7', `Companies in the ${index}`),
      waitsForReview: true,
    },
    [`entry-rank-${index}`]: count(entry, '6.7.2', `The worst rank that enters the ${index}`),
    [`exit-rank-${index}`]: count(exit, '6.7.3', `The best rank that leaves the ${index}`),
  } as ParameterTable;
}

/** Every number of the ground rules, other than those of tax. */
export const GROUND_RULE_PARAMETERS = {
  'share-change-quarterly': fraction(0.01, '5.2.1', 'A larger change is taken up at a review'),
  'share-change-interim': fraction(0.1, '5.2.4', 'A change this large is taken up between reviews'),
  'share-change-usd': amount(2e9, '5.2.4', 'So is a change worth this many US dollars'),
  'share-change-notice-days': count(4, '5.2.4', 'Trading days of notice of such a change'),

  'size-entry': fraction(0.98, '6.3.1', 'The top part of the market, from which companies enter'),
  'size-exit': fraction(0.99, '6.3.2', 'The top part of the market, below which members leave'),
  'size-adjustment': taking(['none', 'small-cap'])(
    'none',
    '6.3.3',
    'In a thin market, whether the last cut-offs move with the Small Cap index',
  ),

  'liquidity-months': count(12, '6.4.1', 'Months of trading that are tested'),
  'liquidity-entry': fraction(0.0005, '6.4.1 A', "An outsider's least median daily turnover"),
  'liquidity-entry-months': count(10, '6.4.1 A', 'Months in which an outsider must reach it'),
  'liquidity-exit': fraction(0.0004, '6.4.1 B', "A member's least median daily turnover"),
  'liquidity-exit-months': count(4, '6.4.1 B', 'Months in which a member may fall short of it'),
  'new-issue-months': count(3, '6.4.1 C', 'The shortest trading record of a new issue'),
  'thin-market-count': count(
    300,
    '6.4.2',
    'With fewer large, liquid securities the market is thin',
  ),
  'liquidity-adjustment': fraction(0, '6.4.2', 'In a thin market, what comes off both turnovers'),
  'liquidity-adjustment-limit': fraction(0.0001, '6.4.2', 'The most that may come off them'),

  'float-minimum': fraction(0.05, '6.5 A', 'A free float up to this is ineligible'),
  'float-low': fraction(0.15, '6.5 B', 'A free float up to this is low, and is not banded'),
  'float-low-cap': amount(5e9, '6.5 B', 'A low float needs a full capitalisation above this'),
  'large-holding': fraction(
    0.1,
    '6.6.1 A',
    'A private or sovereign holding this large is restricted',
  ),
  'large-holding-release': fraction(0.07, '6.6.1 A', 'It stays restricted until it is below this'),
  'float-band-b': fraction(0.2, '6.6.1 C', 'The top of band b, and its IWF'),
  'float-band-c': fraction(0.3, '6.6.1 C', 'The top of band c, and its IWF'),
  'float-band-d': fraction(0.4, '6.6.1 C', 'The top of band d, and its IWF'),
  'float-band-e': fraction(0.5, '6.6.1 C', 'The top of band e, and its IWF'),
  'float-band-f': fraction(0.75, '6.6.1 C', 'The top of band f, and its IWF'),
  'float-threshold': fraction(0.05, '6.6.1 F', 'How far into an adjacent band a float must move'),
  'corporate-event-days': count(
    10,
    '6.6.1 E',
    'Trading days after a bid or restructuring in which a new float is put down to it',
  ),
  'second-line-entry': fraction(
    0.12,
    '6.6.2',
    'A secondary line enters above this part of the main',
  ),
  'second-line-exit': fraction(0.1, '6.6.2', 'It leaves below this part'),

  ...buffer('50', 50, 40, 61),
  ...buffer('100', 100, 80, 121),
  ...buffer('mid-150', 150, 170, 231),
  ...buffer('300', 300, 240, 361),

  'fast-entry': fraction(
    0.01,
    '7.1.1',
    'A new issue this large a part of the All-Share enters early',
  ),
  'takeover-acceptances': fraction(0.85, '7.2.1', 'Acceptances at which a target is removed'),
  'proposal-days': count(4, '7.2.1', 'Trading days in which to decide a change that is not urgent'),
  're-entry-months': count(6, '7.2.4', 'Months before a removed company is considered again'),
  'suspension-days': count(10, '7.4.1', 'Trading days for which a suspended member stays'),
  'long-suspension-months': count(12, '7.5.2', 'A suspension is long after this many months'),
  'long-suspension': taking(['relisting', 'new-issue'])(
    'relisting',
    '7.5.2',
    'How a company is treated after a long suspension',
  ),
};

export type ParameterName = keyof typeof GROUND_RULE_PARAMETERS;

export const PARAMETER_ORDERS: readonly ParameterOrder<ParameterName>[] = [
  ...bufferOrders(['50', '100', '300'], ['mid-150']),
  {
    rising: [
      'float-low',
      ...(['b', 'c', 'd', 'e', 'f'] as const).map((band) => `float-band-${band}` as const),
    ],
    otherwise: 'the float bands would overlap',
  },
];
