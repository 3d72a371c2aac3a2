import { Decimal, type DecimalText, ONE, ZERO } from '../../decimal';
import type { Parameters } from '../../family/parameters';
import type { Bracket } from '../../family/shared-parameters';
import { type Gains, NO_GAINS, total } from './lots';

/** One bracket's tax on a dollar of gain, by how long the shares were held. */
export type GainRates = Readonly<Record<keyof Gains, Decimal>>;

export function gainRates(parameters: Parameters, bracket: Bracket): GainRates {
  const rate = parameters.decimal(`tax-rate-${bracket}`);
  return {
    short: rate,
    long: rate.times(ONE.minus(parameters.decimal(`cgt-discount-${bracket}`))),
  };
}

export const taxOn = (gains: Gains, rates: GainRates): Decimal =>
  gains.short.times(rates.short).plus(gains.long.times(rates.long));

/** The year's gains if everything were sold now, after the losses that are waiting. */
export interface SellingOut {
  readonly net: Decimal;
  /** The same, of the short-held lots alone. */
  readonly short: Decimal;
  /** What the long-held lots that stand below their cost would lose. */
  readonly longLosses: () => Decimal;
}

/** Every loss goes against undiscounted gains first, however long its lot was held. */
export function undiscountedGain({ short, longLosses }: SellingOut): Decimal {
  return short.gt(0) ? Decimal.max(ZERO, short.minus(longLosses())) : ZERO;
}

export type SavedAccount = readonly [short: DecimalText, long: DecimalText, losses: DecimalText];

/** An investor's tax year: gains are taxed as they are made, and losses wait to be set against them. */
export class GainsAccount {
  /** This year's taxed gains that no loss has yet been set against. */
  private taxed: Gains;
  private losses: Decimal;

  constructor([short, long, losses]: SavedAccount = ['0', '0', '0']) {
    this.taxed = { short: new Decimal(short), long: new Decimal(long) };
    this.losses = new Decimal(losses);
  }

  /** Books the sale of some lots, and returns the tax due now. */
  realise(sales: readonly Gains[], rates: GainRates): Decimal {
    const isLoss = ({ short, long }: Gains): boolean => short.isNegative() || long.isNegative();
    const lost = total(sales.filter(isLoss));
    const gained = total(sales.filter((sale) => !isLoss(sale)));
    this.losses = this.losses.minus(lost.short).minus(lost.long);
    this.taxed = total([this.taxed, gained]);
    return taxOn(gained, rates);
  }

  /** Sets losses against the year's gains, the undiscounted ones first, and returns the tax refunded. */
  offset(rates: GainRates): Decimal {
    const short = Decimal.min(this.losses, this.taxed.short);
    const long = Decimal.min(this.losses.minus(short), this.taxed.long);
    this.losses = this.losses.minus(short).minus(long);
    this.taxed = { short: this.taxed.short.minus(short), long: this.taxed.long.minus(long) };
    return taxOn({ short, long }, rates);
  }

  /** Unused losses carry into the next year. Taxed gains do not. */
  endYear(): void {
    this.taxed = NO_GAINS;
  }

  /**
   * The further tax if everything were sold now and every loss offset. It is negative for a deferred
   * tax asset: losses beyond all gains are valued at the discounted rate.
   */
  deferred(
    unrealised: Gains,
    rates: GainRates,
    undiscounted: (sale: Omit<SellingOut, 'longLosses'>) => Decimal,
  ): Decimal {
    const all = total([this.taxed, unrealised]);
    const net = all.short.plus(all.long).minus(this.losses);
    const short = undiscounted({ net, short: all.short.minus(this.losses) });
    return taxOn({ short, long: net.minus(short) }, rates).minus(taxOn(this.taxed, rates));
  }

  save(): SavedAccount {
    return [String(this.taxed.short), String(this.taxed.long), String(this.losses)];
  }
}
