import type { MarketDate } from '../calendar/market-date';
import type { Recorded } from '../event';
import { priceSet } from '../family/determinations';
import type { Family } from '../family/family';
import { lastTradeReported } from '../market/facts/last-trades';
import type { Delisting, Named, SecurityId } from '../market/security';
import { delistingsBetween, termsValue } from '../market/succession';
import type { Quotes } from './quotes';

/** The market at a close whose reported and stated prices have been taken. */
interface Closing {
  readonly family: Family;
  readonly quotes: Quotes;
  readonly after: MarketDate;
  readonly day: MarketDate;
  isFrozen(security: SecurityId): boolean;
}

/**
 * Closes each security that ends with no price of its own at what its holders are given. Returns those
 * whose terms cannot be valued.
 */
export function closeAtTerms({ family, quotes, after, day, isFrozen }: Closing): Delisting[] {
  const { record } = family;
  const unvalued: Delisting[] = [];
  for (const { data } of delistingsBetween(record, after, day)) {
    const { security, succession } = data;
    if (!succession) continue;
    const isOwn = (event: Recorded<Named>): boolean => event.data.security === security;
    const traded =
      record.prices.closes(day).securities.includes(security) ||
      record.table(lastTradeReported).on(day).some(isOwn);
    const decided = family.table(priceSet).between(after, day).some(isOwn);
    if (decided || (traded && !isFrozen(security))) continue;

    const value = termsValue(succession, (successor) => quotes.get(successor));
    // A successor that has not begun to trade takes its price from the last close here instead.
    const acquirer = succession.by === 'acquisition' ? succession.shares?.security : undefined;
    if (value) quotes.state(security, value);
    else if (acquirer && record.securities.isListed(acquirer, day)) unvalued.push(data);
  }
  return unvalued;
}
