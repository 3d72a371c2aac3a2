import { amountOf, quotient } from '../../amount';
import {
  addDays,
  firstDayOf,
  type MarketDate,
  type Month,
  monthOf,
} from '../../calendar/market-date';
import { type Decimal, scaleShares } from '../../decimal';
import { sharesReported } from '../../market/facts/shares';
import { adjustmentsBetween } from '../../market/price-history';
import type { SecurityId } from '../../market/security';
import type { MarketRecord } from '../../market/market-record';
import { medianOf } from '../../review/median';
import type { RulebookContext } from './terms';

export interface MonthlyMedians {
  /** The months in which the market has any prices. */
  readonly months: readonly Month[];
  /** Trading days on which it has none. They are left out. */
  readonly unpricedDays: number;
  /** Whether any of the securities has a volume on any day. */
  readonly hasVolumes: boolean;
  /** The median of each month's daily volumes, each as a part of that day's shares on issue. */
  readonly medians: ReadonlyMap<SecurityId, readonly Decimal[]>;
  /** Days on which a security has a close but no volume. They are left out. */
  readonly daysWithoutVolume: ReadonlyMap<SecurityId, number>;
}

const LONGEST_MONTH = 31;

/** One security's days in a month. It is used again for the next, as a market has half a million. */
class MonthTraded {
  count = 0;
  private readonly volumes: string[] = [];
  private readonly shares: bigint[] = [];
  private readonly estimates = new Float64Array(LONGEST_MONTH);
  private lastShares = 0n;
  private lastEstimate = 0;

  add(volume: string, shares: bigint): void {
    if (shares !== this.lastShares) [this.lastShares, this.lastEstimate] = [shares, Number(shares)];
    this.volumes[this.count] = volume;
    this.shares[this.count] = shares;
    this.estimates[this.count++] = Number(volume) / this.lastEstimate;
  }

  medianTurnover(): Decimal {
    return medianOf(this.estimates.subarray(0, this.count), (at) =>
      quotient(amountOf(this.volumes[at]!), { units: this.shares[at]!, scale: 0 }),
    )!;
  }
}

/** Measures securities, each from the day given, over whole months up to a date. */
export function monthlyMedians(
  context: RulebookContext,
  securities: ReadonlyMap<SecurityId, MarketDate>,
  firstMonth: Month,
  through: MarketDate,
): MonthlyMedians {
  const { record } = context.family;
  const from = firstDayOf(firstMonth);
  const tallies = [...securities].map(([security, since]) => ({
    security,
    since,
    days: new MonthTraded(),
    medians: [] as Decimal[],
    unknown: 0,
    reported: false,
    earlyShares: undefined as ReturnType<typeof sharesBeforeFirstCount> | undefined,
  }));
  const months: Month[] = [];
  let unpricedDays = 0;
  const endMonth = (): void => {
    for (const { days, medians } of tallies) {
      if (days.count > 0) medians.push(days.medianTurnover());
      days.count = 0;
    }
  };

  for (const day of context.history(from, through)) {
    const { date, market } = day;
    if (!day.priced) {
      unpricedDays++;
      continue;
    }
    if (months.at(-1) !== monthOf(date)) {
      endMonth();
      months.push(monthOf(date));
    }
    for (const tally of tallies) {
      const { security } = tally;
      if (date < tally.since) continue;
      const volume = day.volume(security);
      if (volume !== undefined) {
        tally.reported = true;
      } else if (day.hasRow(security)) {
        tally.unknown++;
        continue;
      }
      const shares =
        market.quotedShares(security) ??
        (tally.earlyShares ??= sharesBeforeFirstCount(record, security, from))(date);
      if (shares) tally.days.add(volume ?? '0', shares);
    }
  }
  endMonth();
  return {
    months,
    unpricedDays,
    hasVolumes: tallies.some(({ reported }) => reported),
    // Its days without a row alone would make a security with unknown volumes look untraded.
    medians: new Map(
      tallies.map((each) => [each.security, each.reported || !each.unknown ? each.medians : []]),
    ),
    daysWithoutVolume: new Map(tallies.map(({ security, unknown }) => [security, unknown])),
  };
}

/** Prices often reach back further than share counts. The first count is then taken back through splits. */
function sharesBeforeFirstCount(
  record: MarketRecord,
  security: SecurityId,
  from: MarketDate,
): (date: MarketDate) => bigint | undefined {
  const [first] = record.table(sharesReported).of(security);
  if (!first) return () => undefined;
  const counted = BigInt(first.data.shares);
  const actions = adjustmentsBetween(record, security, addDays(from, -1), first.date);
  return (date) =>
    actions.reduceRight(
      (shares, { event, shareRatio: ratio }) =>
        ratio && event.date > date
          ? scaleShares(shares, { numerator: ratio.denominator, denominator: ratio.numerator })
          : shares,
      counted,
    );
}
