import { addDays, earlier, END, type MarketDate, NO_DATE } from '../calendar/market-date';
import type { Draft, EventType, Position, Recorded } from '../event';
import { membershipChanged } from '../family/determinations';
import type { Named, SecurityId } from '../market/security';
import type { DatedTable } from '../record/dated-table';
import type { FamilyOutlook } from '../review/outlook';
import type { Proposal } from '../review/review';
import { standingProposals } from '../review/standing-proposals';
import { Developments } from './developments';
import type { RunSetting } from './maintenance-run';
import { type Change, plannedChanges } from './planned-changes';

/** The clause of a figure that follows a corrected fact. */
export const CORRECTION_CLAUSE = 'Correction';

/** Up to this far back, reading every event of those days is quicker than indexing the whole table. */
const RECENT_DAYS = 45;

/**
 * Which securities a run must look at, and how far back. Earlier runs have dealt with all the
 * rest, so a day's run reads little more than that day.
 */
export class Cases {
  /** What the last run left planned, and the proposals that are open. */
  readonly planned: readonly Recorded<Change>[];
  readonly proposals: ReadonlyMap<string, Recorded<Proposal>>;
  readonly developments: Developments;
  /** For each security with either, the day before its earliest fact. */
  private readonly underWay = new Map<SecurityId, MarketDate>();
  private readonly recent: MarketDate;

  constructor(
    private readonly outlook: FamilyOutlook,
    setting: RunSetting,
  ) {
    const { family, from } = outlook;
    this.recent = addDays(from, -RECENT_DAYS);
    this.planned = plannedChanges(family, setting.day);
    const open = standingProposals(family).filter(({ data }) => !setting.isSettled(data.id));
    this.proposals = new Map(open.map((each) => [each.data.id, each]));
    this.developments = new Developments(family, from, setting.day, setting.afresh ?? false);

    const note = (security: SecurityId, facts: readonly Position[] = []): void => {
      const dates = facts.map((position) => addDays(family.record.events[position - 1]!.date, -1));
      this.underWay.set(security, dates.reduce(earlier, this.underWay.get(security) ?? from));
    };
    for (const { data } of this.planned) note(data.security, data.basis.facts);
    for (const { data } of open) if (data.origin === 'run') note(data.security!, data.facts);
    this.developments.hasCorrections ||= this.planned.some(
      ({ data }) => data.basis.clause === CORRECTION_CLAUSE,
    );
  }

  /** Whether anything other than the passing of a day may have changed a security's case. */
  hasMoved(security: SecurityId): boolean {
    return this.developments.concern(security);
  }

  /** Has a security's case looked at in full. */
  reopen(security: SecurityId): void {
    this.developments.securities.add(security);
  }

  /** Whether something is planned or proposed for a security, or has been recorded of it by name. */
  isLive(security: SecurityId): boolean {
    return this.underWay.has(security) || this.developments.securities.has(security);
  }

  /** The securities that may have a case under a rule that reads some kinds of fact. */
  concerned(types: readonly EventType<never>[], through: MarketDate): SecurityId[] {
    const { family, from, calculation } = this.outlook;
    const named = (events: readonly Draft<Named>[]): SecurityId[] =>
      events.map(({ data }) => data.security);
    const members = (): SecurityId[] => [
      ...family.statedIndices().flatMap(({ id }) => [...calculation.members(id).keys()]),
      ...named(this.outlook.pending(membershipChanged)),
    ];
    const securities = new Set([
      ...types.flatMap((type) =>
        named(family.record.table(type as EventType<Named>).between(from, through)),
      ),
      ...this.underWay.keys(),
      ...this.developments.securities,
      ...(this.developments.everything ? members() : []),
    ]);
    return [...securities].sort((a, b) => a - b);
  }

  /** The date after which a security's facts may still call for something. */
  openAfter(security: SecurityId): MarketDate {
    return this.hasMoved(security) ? NO_DATE : (this.underWay.get(security) ?? this.outlook.from);
  }

  /** Those facts, oldest first. */
  facts<Data>(type: EventType<Data>, security: SecurityId, through: MarketDate): Recorded<Data>[] {
    return this.since(this.outlook.family.record.table(type), security, through);
  }

  /** What has been determined for it since, up to a day, whether it has counted or is to. */
  figures<Data extends Change>(
    type: EventType<Data>,
    security: SecurityId,
    through: MarketDate = END,
  ): Draft<Data>[] {
    const { outlook } = this;
    return [
      ...this.since(outlook.family.table(type), security, outlook.from),
      ...outlook.pendingFor(type, security, through),
    ];
  }

  private since<Data>(
    table: DatedTable<Data>,
    security: SecurityId,
    through: MarketDate,
  ): Recorded<Data>[] {
    const after = this.openAfter(security);
    return after < this.recent
      ? table.of(security, through).filter(({ date }) => date > after)
      : table.between(after, through).filter(({ data }) => (data as Named).security === security);
  }
}
