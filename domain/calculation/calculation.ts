import type { MarketDate } from '../calendar/market-date';
import type { Decimal, DecimalText } from '../decimal';
import type { Family } from '../family/family';
import type { SecurityId } from '../market/security';
import type { EarlierMethods } from './arithmetic';
import type { Constituent } from './constituent';
import type { SavedBasket } from './divisor/basket';
import type { Trade } from './long-short/trade';
import type { MarketState, Opening } from './market-state';
import type { Lot } from './tax/lots';

/** One index at one close, unrounded. */
export interface IndexClose {
  readonly date: MarketDate;
  /** The price index's, which the return variants share. */
  readonly divisor?: DecimalText | undefined;
  readonly levels: Readonly<Record<string, DecimalText>>;
  /** The day's capital gains tax by its cause, as fractions of the realised variant's level. */
  readonly taxes?: Readonly<Record<string, DecimalText>>;
  /** A portfolio's return since the close before, where the two levels do not tell it. */
  readonly unchained?: { readonly since: MarketDate; readonly growth: DecimalText };
}

/** A day's closes by index. An index without members has none. */
export type FamilyClose = ReadonlyMap<string, IndexClose>;

/** What a family counts for a security, in every index that it is in. */
export interface Holding {
  readonly shares: bigint | undefined;
  readonly iwf: DecimalText;
  readonly factor: DecimalText;
}

/** An index on an open day: a variant's level is (market value + income) ÷ divisor × multiple. */
export interface IntradayTerms {
  readonly basket: SavedBasket;
  readonly divisor: DecimalText;
  readonly variants: readonly Readonly<Record<'id' | 'income' | 'multiple', string>>[];
}

/**
 * One family moving through its days: `open(day)` applies that day's changes to the previous close,
 * and `close()` takes its prices. Only arithmetic on recorded events happens here.
 */
export interface Calculation {
  readonly market: MarketState;
  /** The latest day's theoretical transactions, in a method that makes them. */
  readonly trades?: readonly Trade[];
  open(day: MarketDate): Opening;
  close(): FamilyClose;
  /** Each member with its portion, which is `1` unless it is split between indices. */
  members(index: string): ReadonlyMap<SecurityId, DecimalText>;
  /** At the last close; or, once a day is open, at its adjusted opening prices. */
  constituents(index: string): Constituent[];
  /** Market value ÷ divisor, without the sum. There is none before an index's first close. */
  priceLevel?(index: string): Decimal | undefined;
  /** A member's, in an index that has a divisor. */
  indexShares?(index: string, security: SecurityId): DecimalText | undefined;
  divisor(index: string): Decimal | undefined;
  /** Σ price × index shares, at the same prices as `constituents`, in an index that has a divisor. */
  marketValue?(index: string): Decimal | undefined;
  /** Once a day is open: what a portfolio's gain is a return on, in a method without a divisor. */
  capital?(index: string): Decimal | undefined;
  /** For a non-member, what it would enter with. */
  holding(security: SecurityId): Holding;
  /** A member's tax lots, oldest first, in an index that keeps them. */
  lots?(index: string, security: SecurityId): readonly Lot<Decimal>[];
  /** Once a day is open. An index that has not yet had a close has none. */
  intraday?(index: string): IntradayTerms | undefined;
  /** The state at a close, as data that survives a structured clone and is never changed later. */
  save(): unknown;
}

/** A way of turning events into levels. */
export interface Method {
  /** From the beginning, or from what `save` gave. It does not change `saved`. */
  start(family: Family, saved?: unknown, earlier?: EarlierMethods): Calculation;
  /**
   * The market, the holdings, every index's members, and the price levels and divisors of the stated
   * indices. It leaves out variants, tax lots and the values of derived indices, which are most of
   * the work. It can go on from what either kind of calculation saved.
   */
  skeleton(family: Family, saved?: unknown, earlier?: EarlierMethods): Calculation;
}
