import type { Calculation } from '../calculation/calculation';
import { END, later, type MarketDate, NO_DATE } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { type Draft, type EventType, isDraft, type Position, type Recorded } from '../event';
import { carriedShares } from '../family/carried-shares';
import {
  type IndexShares,
  indexSharesSet,
  iwfSet,
  membershipChanged,
  weightFactorSet,
} from '../family/determinations';
import type { Family } from '../family/family';
import { sharesReported } from '../market/facts/shares';
import { sharesOnIssue } from '../market/price-history';
import type { Named, SecurityId } from '../market/security';

/** A family on days that are not yet calculated: one close, and what is determined for after it. */
export class FamilyOutlook<Of extends Family = Family> {
  /** The determinations now being made, which it counts as if they were recorded. */
  readonly drafts: Draft[] = [];
  private withdrawn: ReadonlySet<Position> = new Set();
  private nextClose: MarketDate = NO_DATE;
  private readonly recordedByType = new Map<string, Recorded[]>();
  private readonly recordedBySecurity = new Map<string, Map<SecurityId, Recorded[]>>();

  constructor(
    readonly family: Of,
    readonly calculation: Calculation,
  ) {}

  /** The date of the close that it looks ahead from. */
  get from(): MarketDate {
    return this.calculation.market.date;
  }

  /** Leaves out what the rules had planned, for a run whose next close is on a day. */
  replan(nextClose: MarketDate, planned: readonly Recorded[]): void {
    this.nextClose = nextClose;
    this.withdrawn = new Set(planned.map(({ position }) => position));
    this.recordedByType.clear();
    this.recordedBySecurity.clear();
  }

  /** What is on record for after the close, in order of effect. */
  recorded<Data>(type: EventType<Data>): readonly Recorded<Data>[] {
    const { recordedByType: known, family, from, withdrawn } = this;
    if (!known.has(type.type))
      known.set(type.type, family.table(type).betweenWithout(from, END, withdrawn));
    return known.get(type.type) as Recorded<Data>[];
  }

  /** That and the drafts, in order of effect. Of two for one day and subject, the later one counts. */
  pending<Data>(type: EventType<Data>, through: MarketDate = END): Draft<Data>[] {
    const drafts = this.drafts.filter((each) => isDraft(each, type));
    return inOrder([...this.recorded(type), ...drafts], through);
  }

  pendingFor<Data extends Named>(
    type: EventType<Data>,
    security: SecurityId,
    through: MarketDate = END,
  ): Draft<Data>[] {
    let known = this.recordedBySecurity.get(type.type);
    if (!known) {
      this.recordedBySecurity.set(type.type, (known = new Map()));
      for (const event of this.recorded(type))
        known.set(event.data.security, [...(known.get(event.data.security) ?? []), event]);
    }
    const drafts = this.drafts.filter(
      (each) => isDraft(each, type) && each.data.security === security,
    );
    return inOrder([...(known.get(security) ?? []), ...drafts] as Draft<Data>[], through);
  }

  /** A delisting dated on a day without prices takes effect after the next close. */
  lastDay(security: SecurityId): MarketDate {
    const delisted = this.family.record.securities.lastDay(security);
    if (delisted === undefined) return END;
    const lastDay = this.family.calendar.onOrAfter(delisted);
    return lastDay > this.from ? later(lastDay, this.nextClose) : lastDay;
  }

  /** The part of a security that an index holds during a day. Nothing, for an outsider. */
  portion(index: string, security: SecurityId, day: MarketDate): DecimalText | undefined {
    if (day > this.from && this.lastDay(security) < day) return undefined;
    const last = this.pendingFor(membershipChanged, security, day).findLast(
      ({ data }) => data.index === index,
    )?.data;
    if (!last) return this.calculation.members(index).get(security);
    return last.change === 'add' ? (last.portion ?? '1') : undefined;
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

  /** Shares on issue at a day's open, as the exchange quotes them. */
  quotedShares(security: SecurityId, day: MarketDate): bigint | undefined {
    const reports = this.family.record.table(sharesReported);
    const isPast = day < this.from;
    const report = isPast
      ? reports.of(security, day).at(-1)
      : reports.between(this.from, day).findLast(({ data }) => data.security === security);
    if (report) return this.carry(security, BigInt(report.data.shares), report.date, day);
    const quoted = isPast ? undefined : this.calculation.market.quotedShares(security);
    if (quoted) return this.carry(security, quoted, this.from, day);
    // A new security that others have become may have no count but theirs.
    const { record } = this.family;
    return record.securities.absorbedBy(security).length > 0
      ? sharesOnIssue(record, security, day)
      : undefined;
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

const inOrder = <Each extends Draft>(changes: readonly Each[], through: MarketDate): Each[] =>
  changes
    .filter(({ date }) => date <= through)
    .sort((a, b) => (a.date === b.date ? 0 : a.date < b.date ? -1 : 1));
