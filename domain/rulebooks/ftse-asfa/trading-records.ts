import {
  NO_DATE,
  firstDayOf,
  type MarketDate,
  monthOf,
  shiftMonth,
  type Month,
} from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import type { Named, SecurityId } from '../../market/security';
import { economicInterestOf } from './facts/economic-interests';
import { listCodes } from './figures';
import type { TradingRecord } from './liquidity';
import { monthlyMedians } from './monthly-medians';
import type { Parameters, RulebookContext } from './terms';

/** A quotient's last digits are dropped, so that exactly 0.05% reads as that. */
const RELIABLE_DIGITS = 28;

export interface Tested extends Named {
  readonly iwf: DecimalText;
  /** Its first day of trading, if that is known. */
  readonly listed: MarketDate | undefined;
}

export interface TradingRecords {
  /** Empty if no volumes are recorded at all, so that the screen cannot be applied. */
  readonly records: ReadonlyMap<SecurityId, TradingRecord>;
  /** What data is missing. */
  readonly notes: readonly string[];
}

/** The trading of some securities in the months up to a month's last trading day. */
export function tradingRecords(
  context: RulebookContext,
  securities: readonly Tested[],
  through: MarketDate,
  parameters: Parameters,
): TradingRecords {
  if (securities.length === 0) return { records: new Map(), notes: [] };
  const { calendar, record } = context.family;
  const period = parameters.count('liquidity-months');
  const monthsBack = (count: number): Month => shiftMonth(monthOf(through), 1 - count);
  const startOf = (count: number): MarketDate => calendar.onOrAfter(firstDayOf(monthsBack(count)));
  const since = new Map(securities.map(({ security, listed = NO_DATE }) => [security, listed]));
  const measured = monthlyMedians(context, since, monthsBack(period), through);
  if (!measured.hasVolumes) {
    const note =
      'Missing data: no volumes are recorded, so the liquidity screen (6.4) was not applied.';
    return { records: new Map(), notes: [note] };
  }

  const [periodStart, latestListing] = [
    startOf(period),
    startOf(parameters.count('new-issue-months')),
  ];
  const records = securities.map(
    ({ security, iwf, listed = NO_DATE }): [SecurityId, TradingRecord] => {
      // The medians are parts of the quoted shares, and a tracking stock's IWF is of its imputed ones.
      const weight = new Decimal(iwf).div(economicInterestOf(record, security, through) ?? 1);
      const medians = measured.medians.get(security)!;
      const turnovers = weight.eq(1)
        ? medians
        : medians.map((median) => median.div(weight).toSignificantDigits(RELIABLE_DIGITS));
      const newIssue = listed > periodStart ? { longEnough: listed <= latestListing } : undefined;
      return [security, { turnovers, newIssue }];
    },
  );
  const { months, unpricedDays, daysWithoutVolume } = measured;
  const gappy = securities.filter(({ security }) => daysWithoutVolume.get(security));
  const notes = [
    months.length < period &&
      `Missing data: only ${months.length} of ${period} months have prices, so liquidity was tested pro rata.`,
    unpricedDays > 0 &&
      `Missing data: ${unpricedDays} trading days have no prices, and are left out of the medians.`,
    gappy.length > 0 &&
      `Missing data: days with a close but no volume are left out for ${listCodes(gappy)}.`,
  ];
  return { records: new Map(records), notes: notes.filter((note) => note !== false) };
}
