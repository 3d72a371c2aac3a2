import { END, type MarketDate } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import type { EventType } from '../../event';
import { type Determined, membershipChanged } from '../../family/determinations';
import { classificationReported } from '../../market/facts/classifications';
import { adjustmentsBetween } from '../../market/price-history';
import type { Named, SecurityId } from '../../market/security';
import { freeFloatOn } from '../../review/free-float';
import { FamilyOutlook } from '../../review/outlook';
import { isDiscretionary } from '../../review/review-determinations';
import { homeOf, indexOf, type Placing, type Sector, SECTORS } from './indices';
import type { Family } from './terms';

/** The family and its market on days that are not yet calculated, by sector. */
export class Outlook extends FamilyOutlook<Family> {
  named(security: SecurityId, day: MarketDate): Named {
    return this.family.record.securities.named(security, day);
  }

  /** Where a security is during a day. */
  placing(security: SecurityId, day: MarketDate): Placing {
    return this.placings(day, [security]).get(security) ?? {};
  }

  /** The members during a day: all of them, or those among some securities. */
  placings(day: MarketDate, among?: readonly SecurityId[]): Map<SecurityId, Placing> {
    const { family, calculation } = this;
    const changes = this.pending(membershipChanged, day).filter(
      ({ data }) => among?.includes(data.security) ?? true,
    );
    const placings = new Map<SecurityId, Placing>();
    for (const sector of SECTORS) {
      const index = indexOf(family, sector);
      const held = calculation.members(index);
      const portions = new Map<SecurityId, DecimalText | undefined>(
        among?.map((security) => [security, held.get(security)]) ?? held,
      );
      for (const { data } of changes.filter((each) => each.data.index === index))
        portions.set(data.security, data.change === 'add' ? (data.portion ?? '1') : undefined);
      for (const [security, portion] of portions) {
        if (portion && day <= (family.record.securities.lastDay(security) ?? END))
          placings.set(security, { ...placings.get(security), [sector]: portion });
      }
    }
    return placings;
  }

  /** A member's sector during a day. Nothing, for an outsider. */
  sectorOf(security: SecurityId, day: MarketDate): Sector | undefined {
    return homeOf(this.placing(security, day));
  }

  /** Whether it was a member at the close. */
  wasMember(security: SecurityId): boolean {
    return this.calculation.members(indexOf(this.family, 'broad')).has(security);
  }

  /** Whether a decision gives a security's figure from a day. The rules then leave it alone (2.8, 6.1). */
  isDecided<Data extends Named & Determined>(
    type: EventType<Data>,
    security: SecurityId,
    day: MarketDate,
  ): boolean {
    const eve = this.family.calendar.previous(day);
    return this.pendingFor(type, security, day).some(
      ({ date, data }) => date > eve && isDiscretionary(data.basis),
    );
  }

  /** The last close, adjusted for the actions up to a day's open. */
  openingPrice(security: SecurityId, day: MarketDate): Decimal | undefined {
    const adjustments = adjustmentsBetween(this.family.record, security, this.from, day);
    return adjustments.at(-1)?.after ?? this.calculation.market.quotes.get(security);
  }

  /** What the family would hold of a security at a day's open, before any split between sectors. */
  openingValue(security: SecurityId, day: MarketDate): Decimal {
    return new Decimal(String(this.shares(security, day) ?? 0))
      .times(this.iwf(security, day))
      .times(this.factor(security, day))
      .times(this.openingPrice(security, day) ?? 0);
  }

  freeFloat(security: SecurityId, day: MarketDate): DecimalText {
    return freeFloatOn(this.family, security, day).fraction;
  }

  classification(security: SecurityId, day: MarketDate): Sector | undefined {
    const reports = this.family.record.table(classificationReported).of(security, day);
    const value = reports.findLast(({ data }) => data.scheme === 'storm')?.data.value;
    return SECTORS.find((sector) => sector === value);
  }
}
