import { type Amount, amountOf, plus, quotient, times } from '../amount';
import type { MarketDay } from '../calculation/market-history';
import type { MarketDate } from '../calendar/market-date';
import { type Decimal, type DecimalText, fromScaled } from '../decimal';
import { PRICE_SCALE } from '../market/scaled-prices';
import type { SecurityId } from '../market/security';
import { medianOf } from './median';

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

/** Quoted shares × free float, from one of a tally's days until either changes. */
interface FloatShares extends Amount {
  readonly from: number;
  readonly shares: bigint;
  readonly float: DecimalText;
}

const USUAL_DAYS = 132;
const MICROS = 10 ** PRICE_SCALE;
/** A figure of up to this many characters comes back unchanged from a float64, unless it is tiny. */
const SAFE_LENGTH = 15;

/** Each day takes three numbers: the price in millionths, what was traded, and whether that is in dollars. */
const [PRICE, TRADED, IS_VALUE, WIDTH] = [0, 1, 2, 3];

/**
 * Collects a security's days as plain numbers, since a whole market has a quarter of a million of
 * them. Each figure is worked out exactly when it is first asked for.
 */
export class TradingTally implements Trading {
  days = 0;
  daysTraded = 0;
  noTradeDays = 0;
  daysWithoutVolume = 0;
  daysWithoutShares = 0;
  private hasVolume = false;
  private figures = new Float64Array(USUAL_DAYS * WIDTH);
  /** By their place in `figures`, those that a float64 does not hold exactly. */
  private readonly texts = new Map<number, DecimalText>();
  private readonly counts: FloatShares[] = [];
  private counted?: FloatShares;
  private average?: Decimal | undefined;
  private median?: Decimal | undefined;

  constructor(
    private readonly security: SecurityId,
    readonly since: MarketDate,
  ) {}

  add(day: MarketDay, float: DecimalText): void {
    const { security, sizedDays } = this;
    const hasRow = day.hasRow(security);
    const value = hasRow ? day.value(security) : '0';
    const text = value ?? day.volume(security);
    const traded = Number(text);
    this.hasVolume ||= hasRow && text !== undefined;
    this.days++;
    if (text === undefined) this.daysWithoutVolume++;
    else if (traded === 0) this.noTradeDays++;
    else this.daysTraded++;

    const shares = day.market.quotedShares(security);
    if (shares === undefined) {
      this.daysWithoutShares++;
      return;
    }
    if (this.counted?.shares !== shares || this.counted.float !== float) {
      const { units, scale } = amountOf(float);
      this.counted = { units: units * shares, scale, from: sizedDays, shares, float };
      this.counts.push(this.counted);
    }

    const at = sizedDays * WIDTH;
    if (at === this.figures.length) {
      const full = this.figures;
      (this.figures = new Float64Array(2 * at)).set(full);
    }
    const { quotes } = day.market;
    let micros = quotes.micros[security]!;
    if (micros < 0) {
      const price = quotes.get(security)!.toString();
      this.texts.set(at + PRICE, price);
      micros = Number(price) * MICROS;
    }
    if (text && (text.length > SAFE_LENGTH || (traded > 0 && traded < 1)))
      this.texts.set(at + TRADED, text);
    this.figures[at + PRICE] = micros;
    this.figures[at + TRADED] = traded;
    this.figures[at + IS_VALUE] = value === undefined ? 0 : 1;
  }

  get averageCap(): Decimal | undefined {
    const { sizedDays, counts, figures, texts } = this;
    if (this.average || sizedDays === 0) return this.average;
    let total = amountOf('0');
    counts.forEach((counted, run) => {
      // Prices are added up as whole millionths for as long as that is exact.
      let micros = 0;
      for (let day = counted.from; day < (counts[run + 1]?.from ?? sizedDays); day++) {
        const at = day * WIDTH + PRICE;
        if (Number.isSafeInteger(micros + figures[at]!) && !(texts.size > 0 && texts.has(at)))
          micros += figures[at]!;
        else total = plus(total, this.capOn(day));
      }
      total = plus(total, times({ units: BigInt(micros), scale: PRICE_SCALE }, counted));
    });
    return (this.average = fromScaled(total.units, total.scale).div(sizedDays));
  }

  get medianCap(): Decimal | undefined {
    const estimates = this.estimates((at, shares) => this.figures[at + PRICE]! * shares);
    return medianOf(estimates, (day) => quotient(this.capOn(day), amountOf('1')));
  }

  get medianLiquidity(): Decimal | undefined {
    // Where no row has a volume, the days without a row must not pass for the whole story.
    if (this.daysWithoutVolume > 0 && !this.hasVolume) return undefined;
    const { figures } = this;
    const estimate = (at: number, shares: number): number => {
      const price = figures[at + PRICE]! / MICROS;
      const volume = figures[at + TRADED]! / (figures[at + IS_VALUE] ? price : 1);
      return price * shares > 0 ? volume / shares : NaN;
    };
    return (this.median ??= medianOf(this.estimates(estimate), (day) => {
      const at = day * WIDTH;
      const traded = amountOf(this.texts.get(at + TRADED) ?? String(figures[at + TRADED]));
      return quotient(traded, figures[at + IS_VALUE] ? this.capOn(day) : this.countOn(day));
    }));
  }

  private get sizedDays(): number {
    return this.days - this.daysWithoutShares;
  }

  private estimates(of: (at: number, floatShares: number) => number): Float64Array {
    const estimates = new Float64Array(this.sizedDays);
    this.counts.forEach(({ from, shares, float }, run) => {
      const floatShares = Number(shares) * Number(float);
      const until = this.counts[run + 1]?.from ?? estimates.length;
      for (let day = from; day < until; day++) estimates[day] = of(day * WIDTH, floatShares);
    });
    return estimates;
  }

  private countOn(day: number): FloatShares {
    return this.counts.findLast(({ from }) => from <= day)!;
  }

  private capOn(day: number): Amount {
    const at = day * WIDTH + PRICE;
    const text = this.texts.get(at);
    const price = text ? amountOf(text) : { units: BigInt(this.figures[at]!), scale: PRICE_SCALE };
    return times(price, this.countOn(day));
  }
}
