import type { Arithmetic, EarlierMethods } from '../domain/calculation/arithmetic';
import { shareLeaversValue } from '../domain/calculation/divisor/replacement';
import { Decimal, ZERO } from '../domain/decimal';

/** Format 1's arithmetic, faults and all. Its figures are on record, so not a digit of it may change. */
const VERSION_1: Arithmetic = {
  // Losses on long-held lots went against discounted gains first.
  undiscountedGain: ({ net, short }) => Decimal.max(ZERO, Decimal.min(net, short)),
  // An amendment reached back to the sales of the close before its day.
  rulesDayOfSales: ({ day }) => day,
  // Entrants shared the leavers' weight, whichever place each filled.
  fillPlaces: shareLeaversValue,
  // Outside a fully-paid basis, an instalment was a gain.
  applies: ({ data }) => data.action !== 'call',
  // A buy-back was taken off a count that already allowed for it.
  countAfterBuyBack: () => undefined,
  // A spin-off joined at its last deferred-settlement close, and its parent fell by another price.
  joinsAtStatedPrice: false,
  // A level could fall below zero.
  nextLevel: (previous, growth) => growth.times(previous),
  // A portfolio had no level if it was empty again by its first close.
  hasBegun: ({ holdsAtClose }) => holdsAtClose,
};

/** The arithmetic of earlier releases, for the days that they published. */
export const EARLIER_METHODS: EarlierMethods = { 1: VERSION_1 };
