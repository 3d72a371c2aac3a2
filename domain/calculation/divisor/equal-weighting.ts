import { FRIDAY, type MarketDate, monthOf, nthWeekday } from '../../calendar/market-date';
import { Decimal, ONE } from '../../decimal';
import type { Family } from '../../family/family';
import { unitsKeepingValue } from '../../market/corporate-action';
import { lastTradeReported } from '../../market/facts/last-trades';
import { adjustmentsBetween, openingPrice } from '../../market/price-history';
import type { SecurityId } from '../../market/security';
import { buy, meanValue, shareLeaversValue } from './replacement';
import type { Weighing, WeightingRule } from './weighting';

/** What each member is worth at the base close, or on a reference day. Any figure would give the same levels. */
const OPENING_VALUE = new Decimal(1_000_000);

export const equalWeighting: WeightingRule = {
  start(weighing) {
    for (const security of weighing.members.keys()) buy(weighing, security, OPENING_VALUE);
  },

  update(weighing, touched, { after, day, adjustments }) {
    const { basket, family } = weighing;
    for (const adjustment of adjustments) {
      const { security } = adjustment.event.data;
      if (basket.has(security))
        basket.set(security, unitsKeepingValue(basket.get(security), adjustment).toString());
    }
    replace(weighing, touched, after);
    const rebalancing = lastRebalancing(family, day);
    if (rebalancing.close < after) return false;
    // The weights of the base close do not give way to those of an earlier reference day.
    if (rebalancing.close === family.baseDate && rebalancing.reference < family.baseDate)
      return false;
    rebalance(weighing, rebalancing);
    return true;
  },
};

export interface Rebalancing {
  /** Weights are reset after this day's close, */
  readonly close: MarketDate;
  /** from this day's prices. */
  readonly reference: MarketDate;
}

/** The latest quarterly rebalancing that happens before a day's open. */
export function lastRebalancing(family: Family, day: MarketDate): Rebalancing {
  const { calendar } = family;
  const close = calendar.quarterlyCloseBefore(day);
  const early = family.parametersOn(close).text('equal-weight-reference') === 'second-friday';
  return {
    close,
    reference: early ? calendar.onOrBefore(nthWeekday(monthOf(close), 2, FRIDAY)) : close,
  };
}

function replace(weighing: Weighing, touched: readonly SecurityId[], after: MarketDate): void {
  const { basket, members, market, family, index } = weighing;
  const joiners = touched.filter((security) => members.has(security) && !basket.has(security));
  const leavers = touched.filter((security) => !members.has(security));
  if (joiners.length > 0) {
    const replacements = { joiners, leavers, after };
    if (family.index(index).members) market.arithmetic.fillPlaces(weighing, replacements);
    else shareLeaversValue(weighing, replacements);
  }
  for (const security of leavers) basket.delete(security);
}

function rebalance(weighing: Weighing, { close, reference }: Rebalancing): void {
  const { basket, family, day, market } = weighing;
  // Shares set on an earlier day must be known on that day, so no later price may scale them.
  const value = reference === close ? meanValue(weighing) : OPENING_VALUE;
  for (const security of basket.held()) {
    const price = reference === close ? undefined : closeOn(weighing, security, reference);
    if (price) {
      const since = adjustmentsBetween(
        family.record,
        security,
        reference,
        day,
        market.arithmetic.applies,
      );
      basket.set(security, value.div(price).times(since.reduce(unitsKeepingValue, ONE)).toString());
    } else {
      buy(weighing, security, value);
    }
  }
}

function closeOn(
  { family: { record }, market }: Weighing,
  security: SecurityId,
  date: MarketDate,
): Decimal | undefined {
  const last = record.prices.lastClose(security, date);
  const trades = record.table(lastTradeReported).on(date);
  const close =
    last?.date === date
      ? last.close
      : trades.find(({ data }) => data.security === security)?.data.price;
  return close
    ? new Decimal(close)
    : openingPrice(record, security, date, market.arithmetic.applies).price;
}
