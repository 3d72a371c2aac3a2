import { FRIDAY, type MarketDate, monthOf, nthWeekday, NO_DATE } from '../../calendar/market-date';
import { Decimal, ONE } from '../../decimal';
import type { Family } from '../../family/family';
import { unitsKeepingValue } from '../../market/corporate-action';
import { lastTradeReported } from '../../market/facts/last-trades';
import { adjustmentsBetween, openingPrice } from '../../market/price-history';
import type { SecurityId } from '../../market/security';
import { buy, meanValue, shareLeaversValue } from './replacement';
import type { Weighing, WeightingRule } from './weighting';
import { indexSharesReported } from '../../family/stated-shares';
import { Refusal } from '../../refusal';

/** What each member is worth at the base close, or on a reference day. Any figure would give the same levels. */
const OPENING_VALUE = new Decimal(1_000_000);

export const equalWeighting: WeightingRule = {
  start(weighing) {
    requireAllStatedOrNone(weighing);
    for (const security of weighing.members.keys()) buy(weighing, security, OPENING_VALUE);
    takeStated(weighing);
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
    const isDue = rebalancing.close >= after && !isSetAtBase(weighing, rebalancing);
    if (isDue) rebalance(weighing, rebalancing);
    takeStated(weighing);
    return isDue;
  },
};

/** Equal weights at the base close do not give way to those of an earlier reference day. */
function isSetAtBase(weighing: Weighing, { close, reference }: Rebalancing): boolean {
  const { baseDate } = weighing.family;
  return close === baseDate && reference < baseDate && !isTakenOver(weighing);
}

const isTakenOver = ({ family, index }: Weighing): boolean =>
  family
    .table(indexSharesReported)
    .between(NO_DATE, family.baseDate)
    .some(({ data }) => data.index === index);

function takeStated({ basket, members, own }: Weighing): void {
  for (const [security, shares] of own) {
    if (!members.has(security)) continue;
    basket.set(security, shares);
    own.delete(security);
  }
}

/** Equal weights have no scale of their own, to match a divisor or another member's stated shares. */
function requireAllStatedOrNone({ family, index, day, members, own }: Weighing): void {
  const lacking = [...members.keys()].filter((security) => !own.has(security));
  const needsScale = family.index(index).baseDivisor !== undefined && day === family.baseDate;
  if (lacking.length === 0 || (lacking.length === members.size && !needsScale)) return;
  const { code } = family.record.securities.on(lacking[0]!, day);
  const others = lacking.length > 1 ? ` and ${lacking.length - 1} more` : '';
  throw new Refusal(
    'missing-shares',
    `${index} is taken over on ${day}, but has no index shares of ${code}${others}.`,
    { remedy: `Import them for every member, with \`import shares FILE --index ${index}\`.` },
  );
}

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
