import type { MarketState } from '../../calculation/market-state';
import {
  addDays,
  addMonths,
  BEGINNING,
  END,
  firstDayOf,
  type MarketDate,
  monthOf,
  shiftMonth,
} from '../../calendar/market-date';
import type { Decimal, DecimalText } from '../../decimal';
import { AUSTRALIA, type Listing, type Named } from '../../market/security';
import { bySize } from '../../review/buffers';
import {
  marketLiquidity,
  measureTrading,
  missingData,
  relativeLiquidity,
  type Trading,
  type TradingWindow,
} from '../../review/liquidity';
import { dailyFreeFloat, freeFloatOn } from '../../review/free-float';
import type { Family, RulebookContext } from './terms';

/** The methodology speaks of stocks. Funds, debt and derivatives are not. */
const STOCKS: readonly Listing['type'][] = [
  'ordinary',
  'preferred',
  'stapled',
  'tracking',
  'partly-paid',
  'cdi',
];

export const isStock = ({ type }: Listing): boolean => STOCKS.includes(type);

/** One security, with the figures that the screens test. */
export interface Candidate extends Named {
  readonly listing: Listing;
  readonly trading: Trading | undefined;
  readonly freeFloat: DecimalText;
  readonly relativeLiquidity: Decimal | undefined;
  readonly gaps: readonly string[];
}

/** The market as a review, or the filling of a vacancy, sees it. */
export interface Survey {
  readonly from: MarketDate;
  readonly through: MarketDate;
  /** The day on which its changes would count. Codes, parameters and exceptions are of that day. */
  readonly effective: MarketDate;
  readonly window: TradingWindow;
  /** At the last close of the window. */
  readonly market: MarketState;
  /** Largest first. Those without a size come last, by code. */
  readonly candidates: readonly Candidate[];
  readonly peers: number;
  readonly marketLiquidity: Decimal | undefined;
}

export function surveyMarket(
  context: RulebookContext,
  market: MarketState,
  through: MarketDate,
  effective: MarketDate,
): Survey {
  const { family } = context;
  const { securities } = family.record;
  const parameters = family.parametersOn(effective);
  const from = windowStart(family, through, effective);
  const window = measureTrading(
    family.record,
    context.history(from, through),
    dailyFreeFloat(family),
  );

  const considered = securities
    .all()
    .filter(
      ({ security, listed = BEGINNING }) =>
        listed <= effective && from <= (securities.lastDay(security) ?? END),
    )
    .map((listing) => ({
      ...securities.named(listing.security, effective),
      listing,
      trading: window.securities.get(listing.security),
    }));
  const sized = bySize(
    considered.filter(({ trading }) => trading?.averageCap),
    ({ trading }) => trading!.averageCap!,
  );
  const unsized = considered
    .filter(({ trading }) => !trading?.averageCap)
    .sort((a, b) => (a.code < b.code ? -1 : 1));

  const peers = sized
    .filter(({ listing }) => isStock(listing) && listing.domicile === AUSTRALIA)
    .filter(({ security }) => securities.isListed(security, through))
    .slice(0, parameters.count('liquidity-peers'));
  const yardstick = marketLiquidity(peers.map(({ trading }) => trading));

  const candidates = [...sized, ...unsized].map((each) => ({
    ...each,
    freeFloat: freeFloatOn(family, each.security, through).fraction,
    relativeLiquidity: relativeLiquidity(each.trading, yardstick),
    gaps: missingData(window, each.security),
  }));
  return {
    from,
    through,
    effective,
    window,
    market,
    candidates,
    peers: peers.length,
    marketLiquidity: yardstick,
  };
}

/** A window that ends with a month takes whole months. */
export function windowStart(
  family: Family,
  through: MarketDate,
  effective: MarketDate,
): MarketDate {
  const months = family.parametersOn(effective).count('review-months');
  const month = monthOf(through);
  return through === family.calendar.lastTradingDayOf(month)
    ? firstDayOf(shiftMonth(month, 1 - months))
    : addDays(addMonths(through, -months), 1);
}
