import type { MarketDay } from '../calculation/market-history';
import type { MarketDate } from '../calendar/market-date';
import {
  Decimal,
  decimalPlaces,
  type DecimalText,
  fromScaled,
  type Ratio,
  toScaled,
} from '../decimal';
import { PRICE_SCALE } from '../market/scaled-prices';
import type { SecurityId } from '../market/security';

/** One security over a review's window. A figure that the data cannot give is undefined. */
export interface Trading {
  /** The first day of the window on which it was listed and had a close. */
  readonly since: MarketDate;
  /** The window's priced days from then on, while it was listed. */
  readonly days: number;
  readonly daysTraded: number;
  /** Days without a row, or with a volume of 0. */
  readonly noTradeDays: number;
  /** Days with a close but no volume or value. They count neither as traded nor as untraded. */
  readonly daysWithoutVolume: number;
  /** Days before its first share count. They have no capitalisation and no liquidity. */
  readonly daysWithoutShares: number;
  /** Of close × quoted shares × free float, in dollars. */
  readonly averageCap: Decimal | undefined;
  readonly medianCap: Decimal | undefined;
  /** Of value traded ÷ that day's capitalisation. A day without a trade counts as 0. */
  readonly medianLiquidity: Decimal | undefined;
}

/** An exact amount: `units` of 10^-`scale`. */
interface Amount {
  readonly units: bigint;
  readonly scale: number;
}

/** An exact quotient, with an estimate that spares most comparisons their multiplications. */
interface Quotient extends Ratio {
  readonly estimate: number;
}

const NO_TRADE: Quotient = { numerator: 0n, denominator: 1n, estimate: 0 };
/** Estimates are good to about 1e-15. Any that lie closer than this are compared exactly. */
const TOO_CLOSE = 1e-12;

/** Collects a security's days in whole numbers. Each figure is worked out when first asked for. */
export class TradingTally implements Trading {
  days = 0;
  daysTraded = 0;
  noTradeDays = 0;
  daysWithoutVolume = 0;
  daysWithoutShares = 0;
  private hasVolume = false;
  private readonly caps: Amount[] = [];
  private readonly liquidities: Quotient[] = [];
  private counted?: { shares: bigint; float: DecimalText; amount: Amount };
  private average?: Decimal | undefined;
  private median?: Decimal | undefined;

  constructor(
    private readonly security: SecurityId,
    readonly since: MarketDate,
  ) {}

  add(day: MarketDay, float: DecimalText): void {
    const { security } = this;
    const { quotes } = day.market;
    const micros = quotes.micros[security]!;
    const price =
      micros >= 0
        ? { units: BigInt(micros), scale: PRICE_SCALE }
        : amountOf(quotes.get(security)!.toString());
    const traded = this.valueTraded(day, price);
    this.days++;
    if (!traded) this.daysWithoutVolume++;
    else if (traded.units === 0n) this.noTradeDays++;
    else this.daysTraded++;

    const shares = day.market.quotedShares(security);
    if (shares === undefined) {
      this.daysWithoutShares++;
      return;
    }
    if (this.counted?.shares !== shares || this.counted.float !== float)
      this.counted = { shares, float, amount: times({ units: shares, scale: 0 }, amountOf(float)) };
    const cap = times(price, this.counted.amount);
    this.caps.push(cap);
    if (traded && cap.units > 0n) this.liquidities.push(quotient(traded, cap));
  }

  get averageCap(): Decimal | undefined {
    if (this.average || this.caps.length === 0) return this.average;
    const scale = this.caps.reduce((finest, cap) => Math.max(finest, cap.scale), 0);
    const total = this.caps.reduce((units, cap) => units + rescaled(cap, scale), 0n);
    return (this.average = fromScaled(total, scale).div(this.caps.length));
  }

  get medianCap(): Decimal | undefined {
    return medianOf(this.caps.map((cap) => quotient(cap, { units: 1n, scale: 0 })));
  }

  get medianLiquidity(): Decimal | undefined {
    // Where no row has a volume, the days without a row must not pass for the whole story.
    if (this.daysWithoutVolume > 0 && !this.hasVolume) return undefined;
    return (this.median ??= medianOf(this.liquidities));
  }

  private valueTraded(day: MarketDay, price: Amount): Amount | undefined {
    if (!day.hasRow(this.security)) return { units: 0n, scale: 0 };
    const value = day.value(this.security);
    const volume = day.volume(this.security);
    if (value === undefined && volume === undefined) return undefined;
    this.hasVolume = true;
    return value === undefined ? times(price, amountOf(volume!)) : amountOf(value);
  }
}

function amountOf(text: DecimalText): Amount {
  const scale = decimalPlaces(text);
  return { units: toScaled(text, scale), scale };
}

const times = (a: Amount, b: Amount): Amount => ({
  units: a.units * b.units,
  scale: a.scale + b.scale,
});

const powersOfTen: bigint[] = [];

function rescaled({ units, scale }: Amount, to: number): bigint {
  return to === scale ? units : units * (powersOfTen[to - scale] ??= 10n ** BigInt(to - scale));
}

function quotient(above: Amount, below: Amount): Quotient {
  if (above.units === 0n) return NO_TRADE;
  const scale = Math.max(above.scale, below.scale);
  const numerator = rescaled(above, scale);
  const denominator = rescaled(below, scale);
  return { numerator, denominator, estimate: Number(numerator) / Number(denominator) };
}

function compare(a: Quotient, b: Quotient): number {
  if (a === b) return 0;
  const gap = a.estimate - b.estimate;
  if (Math.abs(gap) > a.estimate * TOO_CLOSE) return gap > 0 ? 1 : -1;
  const exactGap = a.numerator * b.denominator - b.numerator * a.denominator;
  return exactGap === 0n ? 0 : exactGap > 0n ? 1 : -1;
}

/** The middle value, or the mean of the middle two. */
function medianOf(values: readonly Quotient[]): Decimal | undefined {
  if (values.length === 0) return undefined;
  const sorted = values.toSorted(compare);
  const low = sorted[(sorted.length - 1) >> 1]!;
  const high = sorted[sorted.length >> 1]!;
  const numerator = low.numerator * high.denominator + high.numerator * low.denominator;
  return new Decimal(String(numerator)).div(String(2n * low.denominator * high.denominator));
}
