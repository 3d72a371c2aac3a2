import { type Amount, amountOf, asAmount } from '../../amount';
import { addMonths, daysBetween, type MarketDate } from '../../calendar/market-date';
import { Decimal } from '../../decimal';
import type { Adjustment } from '../../market/corporate-action';
import type { BuyBack } from '../../market/facts/buy-backs';
import type { SecurityId } from '../../market/security';
import type { Weighing } from '../divisor/weighting';
import { weightOf } from '../divisor/holdings';
import { multiply, negate, NOTHING, proportion, subtract } from './lot-arithmetic';
import type { LotBook } from './lot-book';
import { bought, type Gains, gainsOn, partOf, rescaled, takeOldest, total, unitsIn } from './lots';

/** The index's part in one off-market buy-back. */
export interface Tender {
  readonly buyBack: BuyBack;
  readonly units: Decimal;
  /** The previous close, at which the plain index gives those units up. */
  readonly marketPrice: Decimal;
  readonly gains: Gains;
}

const inRatio =
  (terms: Readonly<Record<'new' | 'old', string>>) =>
  (units: Amount): Amount =>
    proportion(units, amountOf(terms.new), amountOf(terms.old));

/** One open's changes to an index's lots. All happen at the previous close, adjusted. */
export class LotTrades {
  /** The gain or loss on each lot sold, for the caller to collect. */
  private readonly sales: Gains[] = [];

  constructor(
    private readonly book: LotBook,
    private readonly weighing: Weighing,
    private readonly date: MarketDate,
  ) {}

  collect(): Gains[] {
    return this.sales.splice(0);
  }

  adjust({ event: { data, date }, before, after, shareRatio }: Adjustment): void {
    const { book } = this;
    const lots = book.lots(data.security);
    if (lots.length === 0 || !before?.gt(0) || !after) return;
    const same = (units: Amount): Amount => units;
    const put = (changed: typeof lots): void => book.put(data.security, changed, this.date);

    if (data.action === 'split') {
      put(rescaled(lots, inRatio(data), ({ cost }) => cost));
    } else if (data.action === 'rights') {
      const taken = partOf(lots, asAmount(new Decimal(data.new).div(data.old)));
      if (shareRatio) put([...lots, bought(this.date, taken, amountOf(data.amount))]);
    } else if (data.action === 'spin-off') {
      // The cost divides by value. The new company's lots keep their dates, unless it is sold at once.
      const parted = rescaled(lots, inRatio(data), ({ cost }) =>
        proportion(cost, asAmount(before.minus(after)), asAmount(before)),
      );
      put(lots.map((lot, at) => ({ ...lot, cost: subtract(lot.cost, parted[at]!.cost) })));
      const { family, basket } = this.weighing;
      const other =
        data.other === undefined ? undefined : family.record.securities.meantBy(data.other, date);
      if (other !== undefined && basket.has(other) && !book.since(other))
        book.put(other, parted, this.date);
      else this.sales.push(...gainsOn(parted, amountOf(data.amount), book.longBy));
    } else if (after.lt(before)) {
      // Returned capital lowers the cost. Whatever exceeds the cost is a gain.
      const returned =
        data.action === 'capital-return' ? amountOf(data.amount) : asAmount(before.minus(after));
      const excess = gainsOn(lots, returned, book.longBy);
      this.sales.push(...excess.filter(({ short, long }) => short.plus(long).gt(0)));
      put(
        rescaled(lots, same, ({ units, cost }) => {
          const left = subtract(cost, multiply(units, returned));
          return left.units > 0n ? left : NOTHING;
        }),
      );
    }
  }

  /** Takes part in proportion to the holding, if the security was a member for long enough. */
  tender(buyBack: BuyBack, qualifyingDays: number): Tender | undefined {
    const { holdings, members, market } = this.weighing;
    const { security } = buyBack;
    const since = this.book.since(security);
    if (!since || !members.has(security) || daysBetween(since, buyBack.announced) < qualifyingDays)
      return undefined;
    const { iwf, factor } = holdings.get(security);
    const units = new Decimal(buyBack.shares).times(weightOf(iwf, factor, members.get(security)!));
    const gains = total(
      this.sell(
        security,
        asAmount(units),
        subtract(amountOf(buyBack.taxValue), amountOf(buyBack.dividend)),
      ),
    );
    return { buyBack, units, marketPrice: market.quotes.get(security)!, gains };
  }

  /** Sells a part of each holding that has been in the index for a year, and buys it back. */
  turnOver(fraction: Decimal): void {
    const { book, date } = this;
    const part = asAmount(fraction);
    const yearAgo = addMonths(date, -12);
    for (const security of book.held()) {
      if (book.since(security)! > yearAgo || !this.weighing.basket.has(security)) continue;
      const price = this.priceOf(security);
      const lots = book.lots(security);
      const { taken, left } = takeOldest(lots, partOf(lots, part));
      if (taken.length === 0) continue;
      this.sales.push(...gainsOn(taken, price, book.longBy));
      book.put(security, [...left, bought(date, unitsIn(taken), price)], date);
    }
  }

  /** Buys or sells until the lots add up to the index shares. */
  match(security: SecurityId): void {
    const { basket } = this.weighing;
    const lots = this.book.lots(security);
    const missing = subtract(
      basket.has(security) ? basket.amount(security) : NOTHING,
      unitsIn(lots),
    );
    if (missing.units === 0n) return;
    const price = this.priceOf(security);
    if (missing.units < 0n) this.sell(security, negate(missing), price);
    else this.book.put(security, [...lots, bought(this.date, missing, price)], this.date);
  }

  private priceOf(security: SecurityId): Amount {
    return amountOf(this.weighing.market.quotes.text(security)!);
  }

  private sell(security: SecurityId, units: Amount, price: Amount): Gains[] {
    const { taken, left } = takeOldest(this.book.lots(security), units);
    const gains = gainsOn(taken, price, this.book.longBy);
    this.book.put(security, left, this.date);
    this.sales.push(...gains);
    return gains;
  }
}
