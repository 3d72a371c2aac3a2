import type { Calculation, IntradayTerms } from '../calculation/calculation';
import { unpaidOn } from '../calculation/fully-paid';
import type { SavedQuotes } from '../calculation/quotes';
import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import type { Family } from '../family/family';
import type { SecurityId } from '../market/security';
import { decimalsOf } from '../publication/publication';

/** All that turns a day's prices into a family's levels. It survives a structured clone. */
export interface FamilyOpening {
  /** The members whose prices count that day, by the code under which they trade. */
  readonly members: ReadonlyMap<string, SecurityId>;
  /** The previous closes, adjusted for the day's actions. */
  readonly quotes: SavedQuotes;
  /** The calls that are added to a partly-paid line's traded price. */
  readonly unpaid: ReadonlyMap<SecurityId, DecimalText>;
  /** The prices that replace the market's at the close. */
  readonly stated: ReadonlyMap<SecurityId, DecimalText>;
  readonly indices: ReadonlyMap<string, IntradayTerms>;
  readonly moveLimit: DecimalText;
  readonly decimals: number;
  /** Why the levels cannot be firm, if they cannot. */
  readonly affected?: string | undefined;
}

/** Opens a day on a calculation that stands at the last close before it. */
export function openFamily(
  family: Family,
  calculation: Calculation,
  day: MarketDate,
): FamilyOpening {
  const { market } = calculation;
  const { securities } = family.record;
  const previous = family.calendar.previous(day);
  const affected = market.date < previous ? `There are no closes for ${previous}.` : undefined;
  calculation.open(day);

  const indices = new Map<string, IntradayTerms>();
  const members = new Map<string, SecurityId>();
  for (const { id } of family.indices()) {
    const terms = calculation.intraday?.(id);
    if (!terms) continue;
    indices.set(id, terms);
    for (const security of terms.basket.securities) {
      const { code } = securities.on(security, day);
      if (securities.holderOn(code, day) === security && !market.isFrozen(security))
        members.set(code, security);
    }
  }
  const unpaid = unpaidOn(family, day);
  return {
    members,
    quotes: market.quotes.save(),
    unpaid: new Map([...unpaid].map(([security, calls]) => [security, calls.toString()])),
    stated: market.statedPrices(day),
    indices,
    moveLimit: family.parametersOn(day).text('live-move-limit'),
    decimals: decimalsOf(family),
    affected,
  };
}
