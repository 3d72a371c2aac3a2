import type { Calculation } from '../calculation/calculation';
import { END, type MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { type Draft, type EventType, isDraft, type Position } from '../event';
import { carriedShares } from '../family/carried-shares';
import {
  type IndexShares,
  indexSharesSet,
  iwfSet,
  membershipChanged,
  weightFactorSet,
} from '../family/determinations';
import type { Family } from '../family/family';
import type { Named, SecurityId } from '../market/security';

/** A family on days that are not yet calculated: one close, and what is determined for after it. */
export class FamilyOutlook<Of extends Family = Family> {
  /** The determinations now being made, which it counts as if they were recorded. */
  readonly drafts: Draft[] = [];
  /** Those now being withdrawn, which it no longer counts. */
  readonly withdrawn = new Set<Position>();

  constructor(
    readonly family: Of,
    readonly calculation: Calculation,
  ) {}

  /** The date of the close that it looks ahead from. */
  get from(): MarketDate {
    return this.calculation.market.date;
  }

  determine<Data>(type: EventType<Data>, date: MarketDate, data: Data): void {
    this.drafts.push(this.family.draft(type, date, data));
  }

  /** In order of effect. Of two for one day and subject, the later one counts. */
  pending<Data>(type: EventType<Data>, through: MarketDate = END): Draft<Data>[] {
    return [
      ...this.family.table(type).betweenWithout(this.from, through, this.withdrawn),
      ...this.drafts.filter((each) => isDraft(each, type)).filter(({ date }) => date <= through),
    ].sort((a, b) => (a.date === b.date ? 0 : a.date < b.date ? -1 : 1));
  }

  pendingFor<Data extends Named>(
    type: EventType<Data>,
    security: SecurityId,
    through?: MarketDate,
  ): Draft<Data>[] {
    return this.pending(type, through).filter(({ data }) => data.security === security);
  }

  /** A delisting dated on a closure takes effect after the next close. */
  lastDay(security: SecurityId): MarketDate {
    const delisted = this.family.record.securities.lastDay(security);
    return delisted === undefined ? END : this.family.calendar.onOrAfter(delisted);
  }

  /** An index's members during a day. */
  membersOf(index: string, day: MarketDate): Set<SecurityId> {
    const members = new Set(this.calculation.members(index).keys());
    if (day <= this.from) return members;
    for (const { data } of this.pending(membershipChanged, day)) {
      if (data.index !== index) continue;
      if (data.change === 'add') members.add(data.security);
      else members.delete(data.security);
    }
    for (const security of members) if (this.lastDay(security) < day) members.delete(security);
    return members;
  }

  /** The stated indices that hold a security during a day. */
  indicesHolding(security: SecurityId, day: MarketDate): string[] {
    if (this.lastDay(security) < day) return [];
    const changes = this.pendingFor(membershipChanged, security, day);
    return this.statedIndices().filter((index) => {
      const last = changes.findLast(({ data }) => data.index === index);
      return last ? last.data.change === 'add' : this.calculation.members(index).has(security);
    });
  }

  /** Whether it is in the family at the close, and still will be on a day. */
  staysMember(security: SecurityId, day: MarketDate): boolean {
    return (
      this.statedIndices().some((index) => this.calculation.members(index).has(security)) &&
      this.indicesHolding(security, day).length > 0
    );
  }

  /** Whether it is in the family during a day, or is determined to join it after that. */
  willHold(security: SecurityId, day: MarketDate): boolean {
    const later = this.pendingFor(membershipChanged, security).filter(({ date }) => date > day);
    return [day, ...later.map(({ date }) => date)].some(
      (date) => this.indicesHolding(security, date).length > 0,
    );
  }

  /** A member's index shares on a day. */
  shares(security: SecurityId, day: MarketDate): bigint | undefined {
    const set = this.pendingFor(indexSharesSet, security, day).at(-1);
    if (set) return this.sharesSetBy(set, day);
    const { shares } = this.calculation.holding(security);
    return shares === undefined ? undefined : this.carry(security, shares, this.from, day);
  }

  /** A determination's count, carried through the splits, rights issues and buy-backs up to a day. */
  sharesSetBy({ date, data }: Draft<IndexShares>, day: MarketDate): bigint {
    return this.carry(data.security, BigInt(data.shares), data.countedOn ?? date, day);
  }

  iwf(security: SecurityId, day: MarketDate): DecimalText {
    const set = this.pendingFor(iwfSet, security, day).at(-1);
    return set?.data.iwf ?? this.calculation.holding(security).iwf;
  }

  factor(security: SecurityId, day: MarketDate): DecimalText {
    const set = this.pendingFor(weightFactorSet, security, day).at(-1);
    return set?.data.factor ?? this.calculation.holding(security).factor;
  }

  /** A share count of one day, carried through the splits, rights issues and buy-backs up to another. */
  carry(security: SecurityId, shares: bigint, from: MarketDate, to: MarketDate): bigint {
    return carriedShares(this.family, security, shares, from, to);
  }

  private statedIndices(): string[] {
    return this.family.statedIndices().map(({ id }) => id);
  }
}
