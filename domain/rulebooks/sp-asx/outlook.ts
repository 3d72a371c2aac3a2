import { addDays, type MarketDate } from '../../calendar/market-date';
import type { SecurityId } from '../../market/security';
import { FamilyOutlook } from '../../review/outlook';
import type { Family } from './terms';
import { indexOfSize, type Size, SIZES } from './indices';

/** The family's coming days, with its indices named by their sizes. */
export class Outlook extends FamilyOutlook<Family> {
  /** An index's members during a day. */
  members(size: Size, day: MarketDate): Set<SecurityId> {
    return this.membersOf(indexOfSize(this.family, size), day);
  }

  /** The members of the index of a size on the day before. */
  membersBefore(size: Size, day: MarketDate): Set<SecurityId> {
    const before = this.family.calendar.onOrBefore(addDays(day, -1));
    return this.members(size, before);
  }

  /** The indices that hold a security during a day. */
  sizesHolding(security: SecurityId, day: MarketDate): Size[] {
    const holding = this.indicesHolding(security, day);
    return SIZES.filter((size) => holding.includes(indexOfSize(this.family, size)));
  }
}
