import type { MarketDate } from '../../../calendar/market-date';
import { type Decimal, ZERO } from '../../../decimal';
import type { EventType, Position, Recorded } from '../../../event';
import type { SecurityId } from '../../../market/security';
import { publishedAt, recordedSince } from '../../../review/news';
import type { ConcludedReview, Proposal } from '../../../review/review';
import { backCalculationOn } from '../../../review/review-status';
import type { Rule } from '../clauses';
import { homeOf, indexOf, type Sector } from '../indices';
import type { Outlook } from '../outlook';
import type { Family, Parameters, RulebookContext } from '../terms';

/** The work before one day's open: what is new, and what is being made of it. */
export class MaintenanceRun {
  readonly family: Family;
  readonly parameters: Parameters;
  readonly proposals: Proposal[] = [];
  readonly warnings: string[] = [];
  private readonly lastRun: Position;
  private readonly values = new Map<Sector, Decimal>();

  constructor(
    readonly context: RulebookContext,
    readonly outlook: Outlook,
    readonly day: MarketDate,
  ) {
    const family = (this.family = context.family);
    this.parameters = family.parametersOn(day);
    this.lastRun = publishedAt(family, outlook.from);
  }

  /** The facts that count from this day, after any for earlier days that came in since the last run. */
  news<Data>(type: EventType<Data>): Recorded<Data>[] {
    const { family, lastRun, day } = this;
    const { from } = this.outlook;
    const late = recordedSince(family, type, lastRun, from);
    return [...late, ...family.record.table(type).between(from, day)];
  }

  /** That news, after the facts that came too late for a review that takes effect on this day. */
  newsSince<Data>(review: ConcludedReview | undefined, type: EventType<Data>): Recorded<Data>[] {
    const unseen = review ? recordedSince(this.family, type, review.evidenceAt, this.day) : [];
    return [...unseen, ...this.news(type)];
  }

  /** A member's sector during this day. Nothing, for an outsider. */
  sectorOf(security: SecurityId): Sector | undefined {
    return homeOf(this.outlook.placing(security, this.day));
  }

  /** Whether it was a member at the last close. */
  wasMember(security: SecurityId): boolean {
    return this.outlook.calculation.members(indexOf(this.family, 'broad')).has(security);
  }

  /** A sector index's capitalisation at the last close. */
  sectorValue(sector: Sector): Decimal {
    if (!this.values.has(sector)) {
      const value = this.outlook.calculation.marketValue?.(indexOf(this.family, sector));
      this.values.set(sector, value ?? ZERO);
    }
    return this.values.get(sector)!;
  }

  /** No committee sits during a back-calculation, so nothing is put to it. */
  propose(proposal: Proposal): void {
    if (!backCalculationOn(this.family, this.day)) this.proposals.push(proposal);
  }

  isWaived(rule: Rule, security: SecurityId, sector = this.sectorOf(security)): boolean {
    const index = sector && indexOf(this.family, sector);
    return this.family.exceptionFor(rule, { security, index }, this.day) !== undefined;
  }
}
