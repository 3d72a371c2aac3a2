import type { MarketDate } from '../calendar/market-date';
import { Decimal, ZERO } from '../decimal';
import type { Family } from '../family/family';
import { METHOD_VERSION } from '../family/method-version';
import type { FamilyPlan } from '../family/plan';
import { countAfterBuyBack } from '../market/facts/buy-backs';
import { tooNew } from '../too-new';
import type { Arithmetic, EarlierMethods } from './arithmetic';
import type { Calculation, Method } from './calculation';
import { outlineDivisor, startDivisor } from './divisor/divisor-calculation';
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
const OUTLINES = { divisor: outlineDivisor, 'long-short': startLongShort };

export const methodOf = ({ method }: FamilyPlan): Method => ({
  start: (family, saved, earlier = {}): Calculation =>
    METHODS[method](family, (day) => arithmeticOn(family, day, earlier), saved),
  outline: (family, saved, earlier = {}): Calculation =>
    OUTLINES[method](family, (day) => arithmeticOn(family, day, earlier), saved),
});

/** Whether an outline is so much less work that it is worth keeping apart. */
export const hasOutline = ({ method, indices }: FamilyPlan): boolean =>
  method === 'divisor' && indices.some(({ members }) => members);

function arithmeticOn(family: Family, day: MarketDate, earlier: EarlierMethods): Arithmetic {
  const version = family.methodVersionOn(day);
  const arithmetic = version === METHOD_VERSION ? PRESENT : earlier[version];
  if (!arithmetic) throw tooNew(`version ${version} of the calculation method`);
  return arithmetic;
}
