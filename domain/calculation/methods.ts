import type { MarketDate } from '../calendar/market-date';
import { Decimal, ZERO } from '../decimal';
import type { Family } from '../family/family';
import { METHOD_VERSION } from '../family/method-version';
import type { FamilyPlan } from '../family/plan';
import { countAfterBuyBack } from '../market/facts/buy-backs';
import { tooNew } from '../too-new';
import type { Arithmetic, EarlierMethods } from './arithmetic';
import type { Calculation, Method } from './calculation';
import { skeletonDivisor, startDivisor } from './divisor/divisor-calculation';
import { fillPlaces } from './divisor/replacement';
import { startLongShort } from './long-short/long-short-calculation';
import { undiscountedGain } from './tax/gains-account';

const PRESENT: Arithmetic = {
  undiscountedGain,
  rulesDayOfSales: ({ after }) => after,
  fillPlaces,
  applies: () => true,
  countAfterBuyBack,
  joinsAtStatedPrice: true,
  nextLevel: (previous, growth) => Decimal.max(ZERO, growth).times(Decimal.max(ZERO, previous)),
  hasBegun: ({ heldAtOpen, holdsAtClose }) => heldAtOpen || holdsAtClose,
};

const METHODS = { divisor: startDivisor, 'long-short': startLongShort };
const SKELETONS = { divisor: skeletonDivisor, 'long-short': startLongShort };

export const methodOf = ({ method }: FamilyPlan): Method => ({
  start: (family, saved, earlier = {}): Calculation =>
    METHODS[method](family, (day) => arithmeticOn(family, day, earlier), saved),
  skeleton: (family, saved, earlier = {}): Calculation =>
    SKELETONS[method](family, (day) => arithmeticOn(family, day, earlier), saved),
});

/** Whether a skeleton is so much less work that it is worth keeping apart. */
export const hasSkeleton = ({ method, indices }: FamilyPlan): boolean =>
  method === 'divisor' && indices.some(({ members }) => members);

function arithmeticOn(family: Family, day: MarketDate, earlier: EarlierMethods): Arithmetic {
  const version = family.methodVersionOn(day);
  const arithmetic = version === METHOD_VERSION ? PRESENT : earlier[version];
  if (!arithmetic) throw tooNew(`version ${version} of the calculation method`);
  return arithmetic;
}
