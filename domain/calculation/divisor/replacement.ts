import type { MarketDate } from '../../calendar/market-date';
import { type Decimal, sum } from '../../decimal';
import { membershipChanged } from '../../family/determinations';
import type { SecurityId } from '../../market/security';
import { weightOf } from './holdings';
import type { Weighing } from './weighting';

/** One open's changes to an equal-weight index, whose basket still holds the leavers. */
export interface Replacements {
  readonly joiners: readonly SecurityId[];
  readonly leavers: readonly SecurityId[];
  /** The previous close's date. */
  readonly after: MarketDate;
}

export function buy({ basket, market }: Weighing, security: SecurityId, value: Decimal): void {
  basket.set(security, value.div(market.quotes.lastAboveZero(security)!).toString());
}

export function meanValue({ basket, market }: Weighing): Decimal {
  return basket.value(market.quotes).div(basket.size);
}

/** A leaver at zero counts at its last closing value above zero. */
function freedBy({ basket, market }: Weighing, leaver: SecurityId): Decimal {
  return basket.get(leaver).times(market.quotes.lastAboveZero(leaver)!);
}

/** Joiners share the value of the day's leavers. With no leaver, each enters at the members' mean. */
export function shareLeaversValue(weighing: Weighing, { joiners, leavers }: Replacements): void {
  const freed = leavers.map((security) => freedBy(weighing, security));
  const value = leavers.length > 0 ? sum(freed).div(joiners.length) : meanValue(weighing);
  for (const security of joiners) buy(weighing, security, value);
}

/**
 * Each joiner takes the value of the leaver whose place it fills. Of those that the record does not
 * pair, the largest company takes the largest value. One that fills no place enters at the mean.
 */
export function fillPlaces(weighing: Weighing, { joiners, leavers, after }: Replacements): void {
  const mean = meanValue(weighing);
  const places = new Map(leavers.map((security) => [security, freedBy(weighing, security)]));
  const recorded = recordedPairs(weighing, after);
  const unpaired: SecurityId[] = [];
  for (const security of largestFirst(weighing, joiners)) {
    const leaver = recorded.get(security);
    if (leaver === undefined || !places.has(leaver)) {
      unpaired.push(security);
      continue;
    }
    buy(weighing, security, places.get(leaver)!);
    places.delete(leaver);
  }
  const left = [...places.values()].sort((a, b) => b.cmp(a));
  unpaired.forEach((security, at) => buy(weighing, security, left[at] ?? mean));
}

/** Whom each entrant to the indices that this one follows is said to replace. */
function recordedPairs(
  { family, index, day }: Weighing,
  after: MarketDate,
): Map<SecurityId, SecurityId | undefined> {
  const followed = family.index(index).members!.of;
  const changes = family.table(membershipChanged).between(after, day);
  return new Map(
    changes
      .filter(({ data }) => data.change === 'add' && followed.includes(data.index))
      .map(({ data }) => [data.security, data.replaces]),
  );
}

/** By float-adjusted capitalisation at the previous close. Ties break by code. */
function largestFirst(
  { family, holdings, market, day }: Weighing,
  securities: readonly SecurityId[],
): SecurityId[] {
  const sized = securities.map((security) => {
    const { shares = 0n, iwf, factor } = holdings.get(security);
    const price = market.quotes.lastAboveZero(security)!;
    const { code } = family.record.securities.on(security, day);
    return { security, code, size: price.times(String(shares)).times(weightOf(iwf, factor)) };
  });
  return sized
    .sort((a, b) => b.size.cmp(a.size) || (a.code < b.code ? -1 : 1))
    .map(({ security }) => security);
}
