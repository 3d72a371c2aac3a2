import { NO_DATE, type MarketDate } from '../calendar/market-date';
import { Decimal, type DecimalText } from '../decimal';
import type { Recorded } from '../event';
import { priceSet } from '../family/determinations';
import { netCount } from '../family/carried-shares';
import type { Family } from '../family/family';
import {
  type Action,
  adjust,
  type Adjustment,
  corporateActionReported,
  inOrderOfEffect,
  knownCountAfter,
} from '../market/corporate-action';
import { type BuyBack, buyBackReported } from '../market/facts/buy-backs';
import {
  type Classification,
  classificationReported,
  type Scheme,
} from '../market/facts/classifications';
import { dividendReported } from '../market/facts/dividends';
import { type Declared, inDollars } from '../market/facts/exchange-rates';
import { type FreeFloat, freeFloatReported } from '../market/facts/iwf';
import { lastTradeReported } from '../market/facts/last-trades';
import { type QuotedShares, sharesReported } from '../market/facts/shares';
import type { MarketRecord } from '../market/market-record';
import { actionsBetween, sharesAfter } from '../market/price-history';
import { type Delisting, type SecurityId, tradingStatusChanged } from '../market/security';
import { delistingsBetween } from '../market/succession';
import { invariant } from '../refusal';
import type { Arithmetic, ArithmeticOn } from './arithmetic';
import { closeAtTerms } from './closing-terms';
import { newlyCalled, unpaidOn } from './fully-paid';
import { Quotes, type SavedQuotes } from './quotes';
import { priceThatCounts } from '../family/carried-price';

/** Cash that goes ex at an open, for each share held after that open's actions. */
export interface Payout {
  readonly event: Recorded<{
    readonly security: SecurityId;
    readonly paid?: MarketDate | undefined;
  }>;
  readonly cash: Decimal;
  /** What converted it, if it was declared in another currency. */
  readonly rate?: Recorded | undefined;
  /** Percent franked. */
  readonly franking: DecimalText;
}

/** What happened in the market between the previous close and an open. Each list is oldest first. */
export interface Opening {
  /** The previous close's date, or empty before the first. */
  readonly after: MarketDate;
  readonly day: MarketDate;
  /** Those whose last day was the previous close. */
  readonly delisted: readonly SecurityId[];
  readonly adjustments: readonly Adjustment[];
  readonly buyBacks: readonly Recorded<BuyBack>[];
  readonly shares: readonly Recorded<QuotedShares>[];
  readonly floats: readonly Recorded<FreeFloat>[];
  readonly reclassified: readonly SecurityId[];
  readonly payouts: readonly Payout[];
  /** Partly-paid lines whose previous close took up a newly reported call. */
  readonly called: readonly SecurityId[];
}

/** Each scheme's codes, by security. It seldom changes, and is then replaced whole. */
type Classes = Readonly<Partial<Record<Scheme, readonly (string | undefined)[]>>>;

export interface SavedMarket {
  readonly date: MarketDate;
  readonly quotes: SavedQuotes;
  readonly shares: ReadonlyMap<SecurityId, bigint>;
  readonly floats: ReadonlyMap<SecurityId, DecimalText>;
  readonly classes: Classes;
  readonly suspended: ReadonlyMap<SecurityId, MarketDate>;
  readonly leaving: readonly SecurityId[];
}

/**
 * The whole market as one family sees it: last closes, quoted shares, free floats, classifications
 * and suspensions. Facts dated on a day without trading apply at the next open.
 */
export class MarketState {
  /** The last close taken, or empty before the first. */
  date: MarketDate;
  readonly quotes: Quotes;
  /** Those that ended at the last close with no price for their terms. */
  unvalued: Delisting[] = [];
  private openDay: MarketDate | undefined;
  private readonly shares: Map<SecurityId, bigint>;
  private readonly floats: Map<SecurityId, DecimalText>;
  private classes: Classes;
  private readonly suspended: Map<SecurityId, MarketDate>;
  private leaving: readonly SecurityId[];

  constructor(
    private readonly family: Family,
    private readonly arithmeticOn: ArithmeticOn,
    saved?: SavedMarket,
  ) {
    this.date = saved?.date ?? NO_DATE;
    this.quotes = new Quotes(family.record.securities.count, saved?.quotes);
    this.shares = new Map(saved?.shares);
    this.floats = new Map(saved?.floats);
    this.classes = saved?.classes ?? {};
    this.suspended = new Map(saved?.suspended);
    this.leaving = saved?.leaving ?? [];
  }

  /** That of the open day, or of the last close. */
  get arithmetic(): Arithmetic {
    return this.arithmeticOn(this.openDay ?? this.date);
  }

  /** Another that goes on from the same close, on a record that may be another too. */
  copy(family: Family = this.family): MarketState {
    return new MarketState(family, this.arithmeticOn, this.save());
  }

  quotedShares(security: SecurityId): bigint | undefined {
    return this.shares.get(security);
  }

  freeFloat(security: SecurityId): DecimalText {
    return this.floats.get(security) ?? '1';
  }

  classification(security: SecurityId, scheme: Scheme): string | undefined {
    return this.classes[scheme]?.[security];
  }

  /** Those now suspended, each with the date on which that began. */
  get suspensions(): ReadonlyMap<SecurityId, MarketDate> {
    return this.suspended;
  }

  /** Whether the family ignores a security's prices, because it is suspended. */
  isFrozen(security: SecurityId): boolean {
    return this.family.plan.suspended === 'last-price' && this.suspended.has(security);
  }

  open(day: MarketDate): Opening {
    invariant(this.openDay === undefined && day > this.date, 'days open once, in order');
    this.openDay = day;
    const { record, plan } = this.family;
    const after = this.date;

    const isIncome = ({ data }: Action): boolean =>
      data.action === 'special-dividend' && plan.specialDividends === 'income';
    const isPriced = ({ data }: Action): boolean =>
      data.action === 'call' && plan.partlyPaid === 'fully-paid';
    const adjustments = actionsBetween(record, after, day)
      .filter((action) => this.arithmetic.applies(action) && !isIncome(action) && !isPriced(action))
      .map((action) => this.apply(action));

    const buyBacks = plan.buyBacks ? record.table(buyBackReported).between(after, day) : [];
    for (const buyBack of buyBacks) this.takeBack(this.shares, buyBack);

    const called = newlyCalled(this.family, after, day);
    for (const [security, amount] of called) this.quotes.add(security, amount);

    const shares = record.table(sharesReported).between(after, day);
    for (const { date, data } of shares) {
      this.shares.set(
        data.security,
        sharesAfter(BigInt(data.shares), adjustmentsAfter(adjustments, data.security, date)),
      );
    }
    const floats = record.table(freeFloatReported).between(after, day);
    for (const { data } of floats) this.floats.set(data.security, data.iwf);
    const classes = record.table(classificationReported).between(after, day);
    if (classes.length > 0) this.classes = reclassify(this.classes, classes);
    for (const { date, data } of record.table(tradingStatusChanged).between(after, day)) {
      if (!data.suspended) this.suspended.delete(data.security);
      else if (!this.suspended.has(data.security)) this.suspended.set(data.security, date);
    }

    const paying = [
      ...record.table(dividendReported).between(after, day),
      ...inOrderOfEffect(
        record.table(corporateActionReported).between(after, day).filter(isIncome),
      ),
    ];
    const payouts = (paying as Recorded<CashPaid>[]).map((event) =>
      payoutOf(record, event, adjustments),
    );
    const reclassified = classes.map(({ data }) => data.security);
    return {
      after,
      day,
      delisted: this.leaving,
      adjustments,
      buyBacks,
      shares,
      floats,
      reclassified,
      payouts,
      called: [...called.keys()],
    };
  }

  close(): void {
    const day = this.openDay;
    invariant(day, 'a day is open');
    const { record } = this.family;
    const delistings = delistingsBetween(record, this.date, day);
    const stated = this.statedPrices(day);
    const closes = record.prices.closes(day);
    for (const { data } of record.table(lastTradeReported).on(day))
      this.quotes.set(data.security, new Decimal(data.price));
    this.quotes.take(closes, stated);
    for (const [security, unpaid] of unpaidOn(this.family, day)) {
      if (!stated.has(security) && closes.securities.includes(security))
        this.quotes.add(security, unpaid);
    }
    const isFrozen = (security: SecurityId): boolean => this.isFrozen(security);
    this.unvalued = closeAtTerms({
      family: this.family,
      quotes: this.quotes,
      after: this.date,
      day,
      isFrozen,
    });
    this.leaving = delistings.map(({ data }) => data.security);
    this.date = day;
    this.openDay = undefined;
  }

  /** The prices that stand in place of the open day's closes. */
  statedPrices(day: MarketDate): Map<SecurityId, DecimalText> {
    const stated = new Map<SecurityId, DecimalText>();
    for (const security of this.suspended.keys()) {
      const last = this.isFrozen(security) && this.quotes.get(security);
      if (last) stated.set(security, last.toString());
    }
    const { record } = this.family;
    for (const { data } of delistingsBetween(record, this.date, day))
      if (data.price !== undefined) stated.set(data.security, data.price);
    for (const set of this.family.table(priceSet).between(this.date, day))
      stated.set(set.data.security, priceThatCounts(record, set));
    return stated;
  }

  /** Lowers a share count by the shares bought back, unless they are already off it. */
  takeBack(counts: Map<SecurityId, bigint>, buyBack: Recorded<BuyBack>): void {
    const { security, shares } = buyBack.data;
    const count = counts.get(security) ?? 0n;
    const day = this.openDay ?? this.date;
    if (count === netCount(this.family.record, buyBack, day, this.arithmetic.countAfterBuyBack))
      return;
    if (count > BigInt(shares)) counts.set(security, count - BigInt(shares));
  }

  save(): SavedMarket {
    invariant(this.openDay === undefined, 'state is saved at a close');
    return {
      date: this.date,
      quotes: this.quotes.save(),
      shares: new Map(this.shares),
      floats: new Map(this.floats),
      classes: this.classes,
      suspended: new Map(this.suspended),
      leaving: this.leaving,
    };
  }

  private apply(action: Action): Adjustment {
    const { date, data } = action;
    const adjustment = adjust(action, this.quotes.get(data.security));
    if (adjustment.after) this.quotes.set(data.security, adjustment.after);
    const shares = knownCountAfter(this.shares.get(data.security), adjustment);
    if (shares !== undefined) this.shares.set(data.security, shares);
    if (data.action === 'spin-off' && data.other) {
      // The new company has no previous close of its own, and an index may take it in today.
      const other = this.family.record.securities.meantBy(data.other, date);
      if (other !== undefined && !this.quotes.has(other))
        this.quotes.set(other, new Decimal(data.amount));
    }
    return adjustment;
  }
}

function reclassify(before: Classes, changes: readonly Recorded<Classification>[]): Classes {
  const changed: Partial<Record<Scheme, (string | undefined)[]>> = {};
  for (const { scheme, security, value } of changes.map(({ data }) => data)) {
    (changed[scheme] ??= [...(before[scheme] ?? [])])[security] = value;
  }
  return { ...before, ...changed };
}

/** A security's adjustments after a date. There are any only when several dates open together. */
export function adjustmentsAfter(
  adjustments: readonly Adjustment[],
  security: SecurityId,
  date: MarketDate,
): Adjustment[] {
  return adjustments.filter(({ event }) => event.data.security === security && event.date > date);
}

interface CashPaid extends Declared {
  readonly security: SecurityId;
  readonly franking?: DecimalText | undefined;
}

function payoutOf(
  record: MarketRecord,
  event: Recorded<CashPaid>,
  adjustments: readonly Adjustment[],
): Payout {
  const { security, franking = '0' } = event.data;
  const { cash: declared, rate } = inDollars(record, event);
  const cash = adjustmentsAfter(adjustments, security, event.date).reduce(
    (each, { event: { data } }) =>
      data.action === 'split' ? each.times(data.old).div(data.new) : each,
    declared,
  );
  return { event, cash, rate, franking };
}
