import type { Calculation } from '../../../calculation/calculation';
import {
  NO_DATE,
  addDays,
  countThrough,
  later,
  type MarketDate,
} from '../../../calendar/market-date';
import { type Draft, draft, type EventType, type Position, type Recorded } from '../../../event';
import type { Basis, Determined } from '../../../family/determinations';
import type { Named, SecurityId } from '../../../market/security';
import { recordWithdrawn } from '../../../record/withdrawal';
import { lateFacts } from '../../../review/news';
import type { Proposal } from '../../../review/review';
import { isDiscretionary } from '../../../review/review-determinations';
import type { Maintenance } from '../../rulebook';
import type { Clause, Rule } from '../clauses';
import { Outlook } from '../outlook';
import type { RulebookContext } from '../terms';

type Change = Named & Determined;

/** Made by the rules alone, between reviews. */
export const isRoutine = ({ data }: Draft<Determined>): boolean => !data.basis.decision;

/** Everything that makes two determinations the same one. The wording of a reason does not. */
const SUBSTANCE = ['security', 'index', 'change', 'shares', 'iwf', 'basis', 'clause', 'facts'];
const isSame = (a: Draft, b: Draft): boolean =>
  a.type === b.type &&
  a.date === b.date &&
  a.family === b.family &&
  JSON.stringify(a.data, SUBSTANCE) === JSON.stringify(b.data, SUBSTANCE);

/**
 * One end-of-day run of the rules. It looks as far ahead as the period of notice, so that what is
 * known in time can be announced in time.
 */
export class MaintenanceRun extends Outlook {
  readonly proposals: Proposal[] = [];
  readonly warnings: string[] = [];
  /** Trading days of notice for a change. */
  readonly notice: number;
  /** The close before the last one. */
  readonly closeBefore: MarketDate;
  private readonly givenUp: Recorded[] = [];

  /** `day` is about to be published. */
  constructor(
    readonly context: RulebookContext,
    previous: Calculation,
    readonly day: MarketDate,
  ) {
    super(context.family, previous);
    this.notice = this.family.parametersOn(day).count('change-notice-days');
    const { dates } = this.family.record.prices;
    this.closeBefore = dates[countThrough(dates, addDays(this.from, -1)) - 1] ?? NO_DATE;
  }

  /** On a day without prices nothing leaves, so a last day there moves to the next close. */
  override lastDay(security: SecurityId): MarketDate {
    const lastDay = super.lastDay(security);
    if (lastDay > this.from) return later(lastDay, this.day);
    return lastDay > this.closeBefore ? this.from : lastDay;
  }

  /** The close before a day's open. */
  eve(day: MarketDate): MarketDate {
    return day === this.day ? this.from : this.family.calendar.previous(day);
  }

  /** The last close known when a change is due to be announced. It is the same whenever that is done. */
  dataThrough(day: MarketDate): MarketDate {
    const { calendar, baseDate } = this.family;
    return later(calendar.addTradingDays(day, -this.notice - 1), baseDate);
  }

  /** The facts that first count at a day's open. Those that came too late for their own count today. */
  due<Data>(type: EventType<Data>, day: MarketDate): Recorded<Data>[] {
    const late = day === this.day ? this.late(type) : [];
    return [...late, ...this.family.record.table(type).between(this.eve(day), day)];
  }

  /** Facts recorded since the last publication, and dated on a published day after the base date. */
  late<Data>(type: EventType<Data>): Recorded<Data>[] {
    return lateFacts(this.family, type, this.from);
  }

  /** The recorded determinations that are still to count at a day's open. */
  recordedFor<Data>(type: EventType<Data>, day: MarketDate): Recorded<Data>[] {
    return this.family.table(type).betweenWithout(this.eve(day), day, this.withdrawn);
  }

  /** Whether a security is in the family both at a day's open and at the close before. */
  continues(security: SecurityId, day: MarketDate): boolean {
    return [this.eve(day), day].every((each) => this.sizesHolding(security, each).length > 0);
  }

  isWaived(rule: Rule, security: SecurityId, day: MarketDate): boolean {
    return this.family.exceptionFor(rule, { security }, day) !== undefined;
  }

  /** Withdraws a determination that has not yet counted, unless this run comes to it again. */
  giveUp(event: Recorded): void {
    if (event.date < this.day) return;
    this.withdrawn.add(event.position);
    this.givenUp.push(event);
  }

  /** Determines a change, unless the committee has decided that point or has called the change off. */
  rule<Data extends Change>(
    type: EventType<Data>,
    day: MarketDate,
    security: SecurityId,
    fields: Omit<Data, keyof Change>,
    basis: Basis & { readonly clause: Clause; readonly facts: readonly Position[] },
  ): boolean {
    const { family, drafts } = this;
    const data = { ...family.record.securities.named(security, day), ...fields, basis } as Data;
    const change = family.draft(type, day, data);
    const table = family.table(type);
    const standing = table.find(day, data);
    if (standing && isDiscretionary(standing.data.basis)) return false;
    const isCalledOff = (event: Recorded<Data>): boolean =>
      isSame(event, change) && !table.stands(event);
    if (family.record.eventsOf(type).some(isCalledOff)) return false;

    const earlier = drafts.findIndex(
      (each) =>
        each.type === type.type &&
        each.date === day &&
        type.key!(each.data as Data) === type.key!(data),
    );
    if (earlier >= 0) drafts.splice(earlier, 1);
    drafts.push(change);
    return true;
  }

  /** What is new since the last run. */
  outcome(): Maintenance {
    const { givenUp, drafts, proposals, warnings } = this;
    const withdrawals = givenUp
      .filter((event) => !drafts.some((each) => isSame(each, event)))
      .map((event) =>
        draft(recordWithdrawn, event, { position: event.position, type: event.type }),
      );
    const fresh = drafts.filter((each) => !givenUp.some((event) => isSame(each, event)));
    return { determinations: [...withdrawals, ...fresh], proposals, warnings };
  }
}
