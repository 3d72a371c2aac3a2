import type { MarketDay } from '../calculation/market-history';
import type { MarketState } from '../calculation/market-state';
import { BEGINNING, END, type MarketDate } from '../calendar/market-date';
import { type Decimal, type DecimalText, reliable, sum } from '../decimal';
import type { MarketRecord } from '../market/market-record';
import type { SecurityId } from '../market/security';
import { type Trading, TradingTally } from './trading-tally';

export type { Trading };

export interface TradingWindow {
  /** The trading days that have prices. Only these are measured. */
  readonly days: readonly MarketDate[];
  /** The trading days on which the whole market has none. */
  readonly unpricedDays: readonly MarketDate[];
  /** Every security that was listed, and had a close, by one of the days. */
  readonly securities: ReadonlyMap<SecurityId, Trading>;
}

/** The fraction of a security's shares to count on a day. `() => '1'` measures full capitalisation. */
export type FloatOf = (security: SecurityId, date: MarketDate, market: MarketState) => DecimalText;

/** Measures the size and the trading of every security over `context.history(from, through)`. */
export function measureTrading(
  { securities: register }: MarketRecord,
  history: Iterable<MarketDay>,
  floatOf: FloatOf = (security, _date, market) => market.freeFloat(security),
): TradingWindow {
  const days: MarketDate[] = [];
  const unpricedDays: MarketDate[] = [];
  const tallies = new Map<SecurityId, TradingTally>();
  const listings = register.all().map(({ security, listed = BEGINNING }) => ({
    security,
    listed,
    last: register.lastDay(security) ?? END,
  }));
  for (const day of history) {
    const { date, market } = day;
    (day.priced ? days : unpricedDays).push(date);
    if (!day.priced) continue;
    for (const { security, listed, last } of listings) {
      if (!market.quotes.has(security) || date < listed || date > last) continue;
      let tally = tallies.get(security);
      if (!tally) tallies.set(security, (tally = new TradingTally(security, date)));
      tally.add(day, floatOf(security, date, market));
    }
  }
  return { days, unpricedDays, securities: tallies };
}

/**
 * The peers' median liquidities, averaged with their average capitalisations as weights. Peers
 * without both figures are left out; with none left, or none that trades, there is no yardstick.
 */
export function marketLiquidity(peers: Iterable<Trading | undefined>): Decimal | undefined {
  const measured = [...peers].flatMap((peer) =>
    peer?.averageCap && peer.medianLiquidity
      ? { weight: peer.averageCap, liquidity: peer.medianLiquidity }
      : [],
  );
  const weighted = sum(measured.map(({ weight, liquidity }) => weight.times(liquidity)));
  return weighted.isZero() ? undefined : weighted.div(sum(measured.map(({ weight }) => weight)));
}

/** A security's median liquidity as a fraction of the market's. Nothing, if either is unknown. */
export function relativeLiquidity(
  trading: Trading | undefined,
  market: Decimal | undefined,
): Decimal | undefined {
  const own = trading?.medianLiquidity;
  return market && own && reliable(own.div(market));
}

/** What a security's figures lack, each in a few words. Empty if they are whole. */
export function missingData(window: TradingWindow, security: SecurityId): string[] {
  const trading = window.securities.get(security);
  if (!trading) return ['no prices'];
  const { days, daysWithoutShares, daysWithoutVolume, medianLiquidity } = trading;
  const gaps: string[] = [];
  if (days < window.days.length) gaps.push(`prices on only ${days} of ${window.days.length} days`);
  if (daysWithoutShares === days) gaps.push('no shares on issue');
  else if (daysWithoutShares > 0) gaps.push(`no shares on issue on ${daysWithoutShares} days`);
  if (daysWithoutVolume > 0)
    gaps.push(medianLiquidity ? `no volume on ${daysWithoutVolume} days` : 'no volumes');
  return gaps;
}
