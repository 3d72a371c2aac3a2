import type { Calculation } from '../calculation/calculation';
import type { RulebookContext } from '../calculation/rulebook-context';
import { addDays, END, type MarketDate } from '../calendar/market-date';
import type { Draft, EventType, Recorded } from '../event';
import {
  type Basis,
  type MembershipChange,
  membershipChanged,
  type Scope,
} from '../family/determinations';
import type { Family } from '../family/family';
import type { Parameters } from '../family/parameters';
import { type Exception, exceptionFor, type Rules } from '../family/rules';
import type { Named, SecurityId } from '../market/security';
import type { FamilyOutlook } from '../review/outlook';
import type { Proposal } from '../review/review';
import { isDiscretionary } from '../review/review-determinations';
import { backCalculationOn } from '../review/review-status';
import { Cases, CORRECTION_CLAUSE } from './cases';
import { calledOffChanges, type Change, lastFactDate, pointOf } from './planned-changes';
import { type Postponed, postponedChanges } from './postponed-changes';

export interface RunSetting {
  /** The first day that is not published. Facts of that day are read, and no news beyond it. */
  readonly day: MarketDate;
  /** At the close before; for the opening run, at the base close. It is not advanced. */
  readonly previous: Calculation;
  /** Whether the committee has adopted or declined a proposal. */
  isSettled(proposal: string): boolean;
  /** The day is about to be published, so all its facts should be in. */
  readonly isPublishing?: boolean;
  /** Look at every case in full, also those that nothing has moved. The outcome is the same. */
  readonly afresh?: boolean;
  /** Take each fact as if it had been recorded on its own date. */
  readonly inHindsight?: boolean;
  /** Days for which to tell what the rules are likely to add, once those come within their notice. */
  readonly foresee?: readonly MarketDate[];
}

export type Matter = Pick<Proposal, 'id' | 'clause'> &
  Required<Pick<Proposal, 'security' | 'facts'>>;

/**
 * One run of a family's rules. It starts from the last close and the decisions on record, as if
 * the rules had planned nothing yet, and collects all that they now call for.
 */
export class MaintenanceRun<
  Parameter extends string = never,
  Rule extends string = never,
  Outlook extends FamilyOutlook<Family<Parameter>> = FamilyOutlook<Family<Parameter>>,
> {
  readonly family: Family<Parameter>;
  readonly day: MarketDate;
  /** The last close. */
  readonly from: MarketDate;
  readonly parameters: Parameters<Parameter>;
  readonly cases: Cases;
  readonly proposals: Proposal[] = [];
  readonly warnings: string[] = [];
  private calledOffSoFar?: readonly Recorded<Change>[];
  private releasedSoFar?: readonly Recorded<Change>[];

  constructor(
    readonly context: RulebookContext<Parameter>,
    private readonly rules: Rules<Rule>,
    readonly outlook: Outlook,
    readonly setting: RunSetting,
    /** The postponements that the run takes as never made. */
    private readonly lapsing: readonly Postponed[] = [],
  ) {
    this.family = context.family;
    this.day = setting.day;
    this.from = outlook.from;
    this.parameters = this.family.parametersOn(this.day);
    this.cases = new Cases(outlook, setting);
    outlook.replan(this.day, [...this.cases.planned, ...lapsing.map(({ moved }) => moved)]);
  }

  /** No committee sits during a back-calculation. */
  get isBackCalculated(): boolean {
    return backCalculationOn(this.family, this.day) !== undefined;
  }

  /** The changes that decisions have postponed, called off or overturned. A lapsed postponement binds no more. */
  get calledOff(): readonly Recorded<Change>[] {
    return (this.calledOffSoFar ??= calledOffChanges(this.family).filter(
      (each) => !this.released.includes(each),
    ));
  }

  private get released(): readonly Recorded<Change>[] {
    return (this.releasedSoFar ??= [
      ...postponedChanges(this.family).filter(({ hasLapsed }) => hasLapsed),
      ...this.lapsing,
    ].map(({ original }) => original));
  }

  /** The close before a day's open. */
  eve(day: MarketDate): MarketDate {
    return day <= this.day ? this.from : this.family.calendar.previous(day);
  }

  named(security: SecurityId, date: MarketDate = this.day): Named {
    return this.family.record.securities.named(security, date);
  }

  isMember(security: SecurityId, day: MarketDate = this.day): boolean {
    return this.outlook.indicesHolding(security, day).length > 0;
  }

  exceptionFor(
    rule: Rule,
    subject: Scope,
    first: MarketDate = this.day,
    last: MarketDate = first,
  ): Exception | undefined {
    return exceptionFor(this.rules, this.family, rule, subject, first, last);
  }

  /** The days on which members are to change, in order. */
  daysOfChange(): MarketDate[] {
    const dates = this.outlook.pending(membershipChanged).map(({ date }) => date);
    return [...new Set(dates.map((date) => (date < this.day ? this.day : date)))];
  }

  /**
   * Determines a figure, unless the committee has decided it for that day or has called it off. One that
   * it only postponed or adopted rests on facts, and gives way to their correction.
   */
  determine<Data extends Change>(
    type: EventType<Data>,
    day: MarketDate,
    security: SecurityId,
    fields: Omit<Data, keyof Change>,
    basis: Basis,
  ): boolean {
    const data = { ...fields, ...this.named(security, day), basis } as Data;
    const change = this.family.draft(type, day, data);
    const prevails = (decided: Basis): boolean =>
      isDiscretionary(decided) && !(basis.clause === CORRECTION_CLAUSE && decided.facts?.length);
    const standing = this.outlook.pendingFor(type, security, day).filter((e) => e.date === day);
    if (standing.some((each) => prevails(each.data.basis)) || this.isCalledOff(change))
      return false;
    this.forget(change);
    this.outlook.drafts.push(change);
    return true;
  }

  /** Has a security in or out of an index from a day, unless the committee has called that off. */
  move(
    security: SecurityId,
    index: string,
    day: MarketDate,
    fields: Pick<MembershipChange, 'change' | 'portion' | 'replaces'>,
    basis: Basis,
  ): boolean {
    const { outlook } = this;
    const data = { ...this.named(security, day), index, ...fields, basis };
    const change = this.family.draft(membershipChanged, day, data);
    if (this.isCalledOff(change)) return false;
    this.forget(change);
    const wanted = fields.change === 'add' ? (fields.portion ?? '1') : undefined;
    if (outlook.portion(index, security, day) === wanted) return true;
    const cancels = outlook.portion(index, security, this.eve(day)) === wanted || undefined;
    outlook.drafts.push({ ...change, data: { ...data, cancels } });
    return true;
  }

  /** Takes a security out of the family from a day. */
  removeFromAll(
    security: SecurityId,
    day: MarketDate,
    basis: Basis,
    until: MarketDate = END,
  ): void {
    for (const { id } of this.family.statedIndices()) this.remove(security, id, day, basis, until);
  }

  /** Takes a security out of an index from a day, and stops its later entries there before another. */
  remove(
    security: SecurityId,
    index: string,
    day: MarketDate,
    basis: Basis,
    until: MarketDate = END,
  ): void {
    const later = this.outlook
      .pendingFor(membershipChanged, security)
      .filter(({ date, data }) => day < date && date < until && data.index === index);
    if (!this.move(security, index, day, { change: 'remove' }, basis)) return;
    for (const date of new Set(later.map((each) => each.date)))
      this.move(security, index, date, { change: 'remove' }, basis);
  }

  /**
   * A decision that calls a change off covers its facts, and no later ones. It covers every index, but for
   * those in which it has lapsed.
   */
  isCalledOff(change: Draft<Change>): boolean {
    const way = ({ data }: Draft<Change>): unknown => (data as Partial<MembershipChange>).change;
    const restsOn = lastFactDate(this.family, change.data);
    const covers = (off: Recorded<Change>): boolean => {
      if (off.type !== change.type || off.data.security !== change.data.security) return false;
      if (way(off) !== way(change) || off.data.basis.clause !== change.data.basis.clause)
        return false;
      const covered = lastFactDate(this.family, off.data);
      return restsOn ? restsOn <= (covered ?? addDays(off.date, -1)) : off.date === change.date;
    };
    const isSame = (off: Recorded<Change>): boolean => pointOf(off) === pointOf(change);
    const covering = this.calledOff.filter(covers);
    if (covering.length === 0) return false;
    return covering.some(isSame) || !this.released.filter(covers).some(isSame);
  }

  /**
   * Puts to the committee what `work` determines, unless it returns nothing. A proposal stays open
   * for as long as each run comes to it, and is worked out again only if its case has moved.
   */
  propose(matter: Matter, work: () => Pick<Proposal, 'summary' | 'due'> | undefined): void {
    if (this.isBackCalculated || this.setting.isSettled(matter.id)) return;
    const open = this.cases.proposals.get(matter.id);
    const hasMoved = this.cases.hasMoved(matter.security) || open?.date === this.day;
    if (open && !hasMoved) return void this.proposals.push(open.data);
    const [terms, determinations] = this.tentatively(work);
    if (terms) this.proposals.push({ ...matter, ...terms, determinations, origin: 'run' });
  }

  /** What `work` returns and what it determines, none of which stays in the plan. */
  tentatively<Result>(work: () => Result): [Result, Draft[]] {
    const { drafts } = this.outlook;
    const before = [...drafts];
    const result = work();
    const determined = drafts.filter((each) => !before.includes(each));
    drafts.splice(0, drafts.length, ...before);
    return [result, determined];
  }

  /** Puts a question to the committee once. It stays on the docket until it is settled. */
  raise(proposal: Proposal): void {
    const { id } = proposal;
    if (!this.cases.proposals.has(id) && !this.setting.isSettled(id)) this.proposals.push(proposal);
  }

  warn(message: string): void {
    this.warnings.push(message);
  }

  private forget(change: Draft<Change>): void {
    const drafts = this.outlook.drafts as Draft<Change>[];
    const at = drafts.findIndex(
      (each) =>
        each.type === change.type && each.date === change.date && pointOf(each) === pointOf(change),
    );
    if (at >= 0) drafts.splice(at, 1);
  }
}
