import type { MarketDay } from '../../calculation/market-history';
import type { MarketState } from '../../calculation/market-state';
import { BEGINNING, END, type MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText, ONE, sum, ZERO } from '../../decimal';
import type { Named, SecurityId } from '../../market/security';
import type { MarketRecord } from '../../market/market-record';
import { dailyFreeFloat } from '../../review/free-float';
import {
  marketLiquidity,
  measureTrading,
  missingData,
  relativeLiquidity,
  type TradingWindow,
} from '../../review/liquidity';
import { bySector, isSplit, type Placing, type Sector } from './indices';
import { NewIssueRecord } from './new-issue-record';
import type { Outlook } from './outlook';
import type { RulebookContext } from './terms';

/** A security, and the index that it qualifies for. */
export interface Subject {
  readonly security: SecurityId;
  readonly sector: Sector;
}

/** A security with the figures that the tests of size read. One that the data cannot give is undefined. */
export interface Sized extends Named, Subject {
  readonly freeFloat: DecimalText;
  readonly fullCap: Decimal | undefined;
  readonly adjustedCap: Decimal | undefined;
}

export interface Candidate extends Sized {
  /** Where it is on the eve of the changes. */
  readonly placing: Placing;
  readonly isClassified: boolean;
  readonly currentCap: Decimal | undefined;
  readonly medianCap: Decimal | undefined;
  /** Days of suspension are not among them. */
  readonly noTradeDays: number;
  readonly daysWithoutVolume: number;
  readonly relativeLiquidity: Decimal | undefined;
  /** For one that listed during the window. */
  readonly newIssue: NewIssueRecord | undefined;
  readonly gaps: readonly string[];
}

export interface Span {
  readonly from: MarketDate;
  readonly through: MarketDate;
  /** The day on which changes would count. Codes, parameters and exceptions are of that day. */
  readonly effective: MarketDate;
}

export interface Survey extends Span {
  readonly window: TradingWindow;
  /** In order of code. */
  readonly candidates: readonly Candidate[];
  /** The Broadmarket members' median liquidities, weighted by capitalisation. */
  readonly marketLiquidity: Decimal | undefined;
  /** Each index's total Adjusted Capitalisation, before any change. */
  readonly sectorCaps: Readonly<Record<Sector, Decimal>>;
}

/** Measures every security that was listed during a span. `market` is at its last close. */
export function surveyMarket(
  context: RulebookContext,
  outlook: Outlook,
  market: MarketState,
  span: Span,
): Survey {
  const { record, calendar } = context.family;
  const { from, through, effective } = span;
  const eve = calendar.previous(effective);
  const parameters = context.family.parametersOn(effective);
  const listings = record.securities
    .all()
    .filter(
      ({ security, listed = BEGINNING }) =>
        listed < effective && from <= (record.securities.lastDay(security) ?? END),
    );

  const firstDay = calendar.onOrAfter(from);
  const daysLeftOut = parameters.count('new-issue-days-left-out');
  const floatOf = dailyFreeFloat(outlook.family);
  const newIssues = new Map(
    listings.flatMap(({ security, listed = BEGINNING }) =>
      listed > firstDay
        ? [[security, new NewIssueRecord(security, listed, daysLeftOut, floatOf)]]
        : [],
    ),
  );
  const daysSuspended = new Map<SecurityId, number>();
  const window = measureTrading(
    record,
    watch(record, context.history(from, through), newIssues, daysSuspended),
    floatOf,
  );

  const placings = outlook.placings(eve);
  const yardstick = marketLiquidity(
    [...placings.keys()].map((each) => window.securities.get(each)),
  );
  const currentWeight = parameters.decimal('current-weight');

  const candidates = listings.map(({ security, listed = BEGINNING }): Candidate => {
    const trading = window.securities.get(security);
    const placing = placings.get(security) ?? {};
    const freeFloat = outlook.freeFloat(security, eve);
    const shares = market.quotedShares(security);
    const fullCap =
      shares === undefined ? undefined : market.quotes.get(security)?.times(String(shares));
    const currentCap = fullCap?.times(freeFloat);
    const medianCap = trading?.medianCap;
    const daysBeforeFirstClose = window.days.filter(
      (day) => listed <= day && day < (trading?.since ?? END),
    ).length;
    return {
      ...outlook.named(security, effective),
      ...classify(outlook, security, placing, through, effective),
      placing,
      freeFloat,
      fullCap,
      currentCap,
      medianCap,
      adjustedCap:
        medianCap &&
        currentCap?.times(currentWeight).plus(medianCap.times(ONE.minus(currentWeight))),
      noTradeDays:
        daysBeforeFirstClose + (trading?.noTradeDays ?? 0) - (daysSuspended.get(security) ?? 0),
      daysWithoutVolume: trading?.daysWithoutVolume ?? 0,
      relativeLiquidity: relativeLiquidity(trading, yardstick),
      newIssue: newIssues.get(security),
      gaps: missingData(window, security),
    };
  });
  return {
    ...span,
    window,
    candidates: candidates.sort((a, b) => (a.code < b.code ? -1 : 1)),
    marketLiquidity: yardstick,
    sectorCaps: bySector((sector) =>
      sum(candidates.map((each) => each.adjustedCap?.times(each.placing[sector] ?? 0) ?? ZERO)),
    ),
  };
}

/** Passes the days on, and notes from them what only this rulebook measures. */
function* watch(
  { securities }: MarketRecord,
  history: Iterable<MarketDay>,
  newIssues: ReadonlyMap<SecurityId, NewIssueRecord>,
  daysSuspended: Map<SecurityId, number>,
): Generator<MarketDay> {
  for (const day of history) {
    for (const issue of newIssues.values()) issue.add(day);
    for (const security of day.priced ? day.market.suspensions.keys() : []) {
      if (!securities.isListed(security, day.date)) continue;
      const traded = day.value(security) ?? day.volume(security);
      if (!day.hasRow(security) || (traded !== undefined && new Decimal(traded).isZero()))
        daysSuspended.set(security, (daysSuspended.get(security) ?? 0) + 1);
    }
    yield day;
  }
}

/**
 * The sector is that of the review's data (4.10), and Industrials where there is none (1.6). A
 * later move between Industrials and Resources counts too, as it waits for no review (5.5.2).
 */
function classify(
  outlook: Outlook,
  security: SecurityId,
  placing: Placing,
  through: MarketDate,
  effective: MarketDate,
): Pick<Candidate, 'sector' | 'isClassified'> {
  const collected = outlook.classification(security, through);
  const latest = outlook.classification(security, effective);
  const sector = collected === 'technology' || latest === 'technology' ? collected : latest;
  return {
    sector: sector ?? (isSplit(placing) ? 'technology' : 'industrials'),
    isClassified: sector !== undefined || isSplit(placing),
  };
}
