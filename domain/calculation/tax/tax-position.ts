import { type MarketDate, yearOf } from '../../calendar/market-date';
import { type Decimal, ZERO } from '../../decimal';
import type { Bracket } from '../../family/shared-parameters';
import type { SecurityId } from '../../market/security';
import type { Weighing } from '../divisor/weighting';
import type { Opening } from '../market-state';
import { gainRates, GainsAccount, type SavedAccount } from './gains-account';
import { LotBook, type SavedLots } from './lot-book';
import { LotTrades, type Tender } from './lot-trades';

/** An open's capital gains tax, by its cause. A refund is negative. */
export type TaxCharges = Readonly<Record<'index-changes' | 'annual-sale' | 'loss-offset', Decimal>>;

export interface SavedTaxPosition {
  readonly lots: SavedLots;
  readonly account: SavedAccount;
}

/** What an investor who holds an index has bought and when, and the tax on what they sell. */
export class TaxPosition {
  readonly lots: LotBook;
  /** Those of the day that is open. */
  tenders: readonly Tender[] = [];
  charges: TaxCharges | undefined;
  private readonly account: GainsAccount;

  /** `bracket` is that of the index's capital gains variants, if it has any. */
  constructor(
    private readonly bracket: Bracket | undefined,
    saved?: SavedTaxPosition,
  ) {
    this.lots = new LotBook(saved?.lots);
    this.account = new GainsAccount(saved?.account);
  }

  /** Buys the whole basket at an index's first close. */
  start(weighing: Weighing): void {
    const trades = new LotTrades(this.lots, weighing, weighing.day);
    for (const security of weighing.basket.held()) trades.match(security);
    this.tenders = [];
    this.charges = undefined;
  }

  /** Follows an open's changes, once the basket has them. */
  open(
    weighing: Weighing,
    touched: readonly SecurityId[],
    { after, day, adjustments, buyBacks }: Opening,
  ): void {
    const { family, market } = weighing;
    const parameters = family.parametersOn(market.arithmetic.rulesDayOfSales({ after, day }));
    const trades = new LotTrades(this.lots, weighing, after);
    for (const adjustment of adjustments) trades.adjust(adjustment);
    this.tenders = buyBacks.flatMap(
      ({ data }) => trades.tender(data, parameters.count('buy-back-holding-days')) ?? [],
    );
    for (const security of touched) trades.match(security);
    const changes = trades.collect();

    const yearEnds = taxYearOf(after) !== taxYearOf(day);
    if (yearEnds) trades.turnOver(parameters.decimal('cgt-annual-sale'));
    this.charges = undefined;
    const offsets = yearEnds || family.calendar.quarterlyCloseBefore(day) >= after;
    if (this.bracket === undefined || (changes.length === 0 && !offsets)) return;

    // The sales are at the previous close, so that day's rates apply, also at the turn of the year.
    const rates = gainRates(family.parametersOn(after), this.bracket);
    this.charges = {
      'index-changes': this.account.realise(changes, rates),
      'annual-sale': this.account.realise(trades.collect(), rates),
      'loss-offset': offsets ? this.account.offset(rates).negated() : ZERO,
    };
    if (yearEnds) this.account.endYear();
  }

  /** Takes a close, and returns the tax that selling everything there would add. */
  close({ family, market, day }: Weighing, value: Decimal): Decimal {
    this.lots.ageTo(day);
    if (this.bracket === undefined) return ZERO;
    const longLosses = (): Decimal => this.lots.longLosses(market.quotes);
    return this.account.deferred(
      this.lots.unrealised(market.quotes, value),
      gainRates(family.parametersOn(day), this.bracket),
      (sale) => market.arithmetic.undiscountedGain({ ...sale, longLosses }),
    );
  }

  save(): SavedTaxPosition {
    return { lots: this.lots.save(), account: this.account.save() };
  }
}

/** The Australian tax year ends on 30 June. */
const taxYearOf = (date: MarketDate): number => yearOf(date) + (date.slice(5) > '06-30' ? 1 : 0);
