import type { MarketDate } from '../../calendar/market-date';
import type { Decimal } from '../../decimal';
import type { Position } from '../../event';

/** Why a theoretical transaction was made, with the fact behind it. The reset has none. */
export interface TradeCause {
  readonly cause:
    | 'recommendation'
    | 'coverage-ceased'
    | 'close-out-notice'
    | 'delisting'
    | 'suspension'
    | 'analyst-left'
    | 'corporate-action'
    | 'uncovered-security'
    | 'dividend'
    | 'reset';
  readonly event?: Position | undefined;
}

/** A theoretical transaction. The units of a security's transactions sum to those held. */
export interface Trade extends TradeCause {
  readonly date: MarketDate;
  readonly portfolio: string;
  readonly code: string;
  readonly action:
    | 'buy'
    | 'sell'
    | 'transfer-out'
    | 'transfer-in'
    | 'adjust'
    | 'receive'
    | 'accrue'
    | 'reinvest'
    | 'settle';
  /** What the portfolio's holding changes by. */
  readonly units: Decimal;
  readonly price: Decimal;
  /** What goes into the holding, in dollars. For `accrue` and `settle`, the dividend. */
  readonly value: Decimal;
}
