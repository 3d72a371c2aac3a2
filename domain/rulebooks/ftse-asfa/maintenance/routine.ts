import type { Calculation } from '../../../calculation/calculation';
import type { MarketState } from '../../../calculation/market-state';
import type { MarketDate } from '../../../calendar/market-date';
import type { DecimalText } from '../../../decimal';
import type { Draft, EventType, Recorded } from '../../../event';
import {
  type Basis,
  type Determined,
  indexSharesSet,
  iwfSet,
  membershipChanged,
} from '../../../family/determinations';
import type { Named, SecurityId } from '../../../market/security';
import { lateFacts } from '../../../review/news';
import { FamilyOutlook } from '../../../review/outlook';
import type { Proposal } from '../../../review/review';
import { backCalculationOn } from '../../../review/review-status';
import type { Maintenance } from '../../rulebook';
import type { Rule } from '../rules';
import type { Family, Parameters, RulebookContext } from '../terms';

/** One day's maintenance: what its steps read, and what they have called for so far. */
export class MaintenanceRun {
  readonly family: Family;
  readonly parameters: Parameters;
  readonly outlook: FamilyOutlook;
  private readonly proposals: Proposal[] = [];
  private readonly warnings: string[] = [];
  private closed: MarketState | undefined;

  /** `previous` is at the close before `day`; on the base date, at that day's own. */
  constructor(
    readonly context: RulebookContext,
    readonly day: MarketDate,
    readonly previous: Calculation,
  ) {
    this.family = context.family;
    this.parameters = this.family.parametersOn(day);
    this.outlook = new FamilyOutlook(this.family, previous);
  }

  get result(): Maintenance {
    const { outlook, proposals, warnings } = this;
    return { determinations: outlook.drafts, proposals, warnings };
  }

  /** No committee sits during a back-calculation. */
  get isBackCalculated(): boolean {
    return backCalculationOn(this.family, this.day) !== undefined;
  }

  /** The market at the day's close. It is a copy, so only the rarer steps ask for it. */
  get closing(): MarketState {
    const { market } = this.previous;
    if (market.date === this.day) return market;
    if (!this.closed) {
      this.closed = market.copy(this.family);
      this.closed.open(this.day);
      this.closed.close();
    }
    return this.closed;
  }

  /** The facts dated since the previous close, after any that came too late for their own day. */
  news<Data>(type: EventType<Data>): Recorded<Data>[] {
    const { family, outlook, day } = this;
    return [
      ...lateFacts(family, type, outlook.from),
      ...family.record.table(type).between(outlook.from, day),
    ];
  }

  isMember(security: SecurityId, date: MarketDate = this.day): boolean {
    return this.outlook.indicesHolding(security, date).length > 0;
  }

  isWaived(rule: Rule, security: SecurityId): boolean {
    const indices = this.outlook.indicesHolding(security, this.day);
    return this.family.exceptionFor(rule, { security, indices }, this.day) !== undefined;
  }

  named(security: SecurityId, date: MarketDate = this.day): Named {
    return this.family.record.securities.named(security, date);
  }

  move(
    security: SecurityId,
    change: 'add' | 'remove',
    indices: readonly string[],
    date: MarketDate,
    basis: Basis,
  ): void {
    const about = { ...this.named(security, date), basis };
    for (const index of indices)
      this.outlook.determine(membershipChanged, date, { ...about, index, change });
  }

  /** Fixes the figures with which a newcomer to the family enters. */
  weigh(
    security: SecurityId,
    { shares, iwf }: { readonly shares: bigint; readonly iwf: DecimalText },
    countedOn: MarketDate,
    date: MarketDate,
    basis: Basis,
  ): void {
    const about = { ...this.named(security, date), basis };
    this.revise(indexSharesSet, date, { ...about, shares: String(shares), countedOn });
    this.revise(iwfSet, date, { ...about, iwf });
  }

  /** Determines a figure, also in place of an older one that an approved review is still to apply. */
  revise<Data extends Named & Determined>(
    type: EventType<Data>,
    date: MarketDate,
    data: Data,
  ): void {
    const stale = this.outlook
      .pendingFor(type, data.security)
      .filter((each) => each.date > date && each.data.basis.review);
    for (const day of [date, ...stale.map((each) => each.date)])
      this.outlook.determine(type, day, data);
  }

  /** Takes a security out of the family, and out of the indices that it was still to join (6.7.12). */
  remove(security: SecurityId, date: MarketDate, basis: Basis): void {
    const { outlook } = this;
    this.move(security, 'remove', outlook.indicesHolding(security, date), date, basis);
    for (const { date: day, data } of outlook.pendingFor(membershipChanged, security)) {
      if (day > date && data.change === 'add')
        this.move(security, 'remove', [data.index], day, basis);
    }
  }

  /** Puts to the committee what `determine` would have recorded. */
  propose(matter: Omit<Proposal, 'determinations'>, determine: () => void): void {
    const { drafts } = this.outlook;
    const before = drafts.length;
    determine();
    const determinations: Draft[] = drafts.splice(before);
    if (!this.isBackCalculated) this.proposals.push({ ...matter, determinations });
  }

  /** Proposes a change that is not urgent, for a day that leaves time to decide and to announce it. */
  proposeWithNotice(
    matter: Pick<Proposal, 'id' | 'summary' | 'clause'>,
    determine: (effective: MarketDate) => void,
  ): void {
    const { calendar } = this.family;
    const due = calendar.addTradingDays(this.day, this.parameters.count('proposal-days'));
    this.propose({ ...matter, due }, () => determine(calendar.next(due)));
  }

  /** 7.2.1: whether a member is still viable is for the chair and the deputy to judge. */
  proposeRemoval(security: SecurityId, reason: string): void {
    const matter = {
      id: `removal-${security}-${this.day}`,
      summary: `Remove ${this.named(security).code} as no longer viable. ${reason}`,
      clause: '7.2.1',
    };
    this.proposeWithNotice(matter, (effective) =>
      this.remove(security, effective, { clause: '7.2.1', reason }),
    );
  }

  raise(proposals: readonly Proposal[]): void {
    this.proposals.push(...proposals);
  }

  warn(message: string): void {
    this.warnings.push(message);
  }
}
