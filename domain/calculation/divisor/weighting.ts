import type { MarketDate } from '../../calendar/market-date';
import type { DecimalText } from '../../decimal';
import type { Family } from '../../family/family';
import type { SecurityId } from '../../market/security';
import { Refusal } from '../../refusal';
import type { MarketState, Opening } from '../market-state';
import type { Basket } from './basket';
import { type Holdings, weightOf } from './holdings';

/** One index at an open, when prices are adjusted and membership is settled. */
export interface Weighing {
  readonly index: string;
  readonly day: MarketDate;
  readonly family: Family;
  readonly market: MarketState;
  readonly holdings: Holdings;
  readonly members: ReadonlyMap<SecurityId, DecimalText>;
  readonly basket: Basket;
  /** The index shares that were stated for this index alone. */
  readonly own: Map<SecurityId, DecimalText>;
}

/** How index shares come about. */
export interface WeightingRule {
  /** Fills an empty basket at a close. */
  start(weighing: Weighing): void;
  /**
   * Brings the basket in line at an open. `touched` holds every member, joiner and leaver for which
   * anything changed. Returns whether it changed more than those.
   */
  update(weighing: Weighing, touched: readonly SecurityId[], opening: Opening): boolean;
}

/** A weighting in which each member's index shares depend on that member alone. */
function memberByMember(hold: (weighing: Weighing, security: SecurityId) => void): WeightingRule {
  return {
    start(weighing) {
      for (const security of weighing.members.keys()) hold(weighing, security);
    },
    update(weighing, touched) {
      for (const security of touched) {
        if (weighing.members.has(security)) hold(weighing, security);
        else weighing.basket.delete(security);
      }
      return false;
    },
  };
}

export const priceWeighting = memberByMember(({ basket }, security) => basket.set(security, '1'));

export const floatCapWeighting = memberByMember(
  ({ index, day, family, holdings, members, basket, own }, security) => {
    if (own.has(security)) return basket.set(security, own.get(security)!);
    const { shares, iwf, factor } = holdings.get(security);
    if (shares === undefined) {
      const { code } = family.record.securities.on(security, day);
      throw new Refusal(
        'missing-shares',
        `${code} is in ${index} on ${day}, but has no shares on issue by then.`,
        {
          remedy: 'Import its shares.',
        },
      );
    }
    basket.set(security, weightOf(iwf, factor, members.get(security)!), shares);
  },
);

const CODES_NAMED = 10;

/** Refuses a day on which a member cannot be valued. */
export function requirePrices(
  { index, day, members, market, family }: Weighing,
  securities: readonly SecurityId[],
  when: 'before' | 'on or before',
): void {
  const unpriced = securities.filter(
    (security) => members.has(security) && !market.quotes.isUsable(security),
  );
  if (unpriced.length === 0) return;
  const codes = unpriced
    .slice(0, CODES_NAMED)
    .map((security) => family.record.securities.on(security, day).code);
  const more = unpriced.length > codes.length ? ` and ${unpriced.length - codes.length} more` : '';
  throw new Refusal(
    'missing-close',
    `${index} holds ${codes.join(', ')}${more} on ${day}, with no close above zero ${when} that day.`,
    {
      remedy: 'Import the missing close, or correct the action or the membership.',
    },
  );
}
