import type { MarketDay } from '../../calculation/market-history';
import { type MarketDate, type Month, monthOf } from '../../calendar/market-date';
import { Decimal, reliable, ZERO } from '../../decimal';
import type { SecurityId } from '../../market/security';
import type { FloatOf } from '../../review/liquidity';

/** A new issue's trading since it listed, as 5.4.2 tests it. */
export class NewIssueRecord {
  /** Trading days since it listed, that day included. */
  days = 0;
  private readonly turnovers = new Map<Month, Decimal>();
  private readonly unmeasured = new Set<Month>();

  constructor(
    private readonly security: SecurityId,
    private readonly listed: MarketDate,
    private readonly daysLeftOut: number,
    private readonly floatOf: FloatOf,
  ) {}

  add(day: MarketDay): void {
    const { security } = this;
    const { date, market } = day;
    if (date < this.listed || ++this.days <= this.daysLeftOut || !day.hasRow(security)) return;
    const month = monthOf(date);
    const floatShares = new Decimal(String(market.quotedShares(security) ?? 0)).times(
      this.floatOf(security, date, market),
    );
    const volume = sharesTraded(day, security);
    if (!volume || floatShares.isZero()) this.unmeasured.add(month);
    else this.turnovers.set(month, volume.div(floatShares).plus(this.turnovers.get(month) ?? 0));
  }

  /** The part of its free-float shares that traded in a month, on the days that can be measured. */
  turnover(month: Month): Decimal {
    return reliable(this.turnovers.get(month) ?? ZERO);
  }

  /** Whether a day of the month lacks its volume or its shares. */
  hasGaps(month: Month): boolean {
    return this.unmeasured.has(month);
  }
}

function sharesTraded(day: MarketDay, security: SecurityId): Decimal | undefined {
  const volume = day.volume(security);
  if (volume !== undefined) return new Decimal(volume);
  const value = day.value(security);
  const close = day.market.quotes.get(security);
  return value !== undefined && close?.gt(0) ? new Decimal(value).div(close) : undefined;
}
