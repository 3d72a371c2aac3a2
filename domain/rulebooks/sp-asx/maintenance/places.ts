import type { MarketDate } from '../../../calendar/market-date';
import type { Draft, Position } from '../../../event';
import { type Determined, membershipChanged } from '../../../family/determinations';
import { securityDelisted, type SecurityId } from '../../../market/security';
import { suspendedSince } from '../../../market/suspension';
import { type Outcome, reviewConcluded } from '../../../review/review';
import { isDiscretionary } from '../../../review/review-determinations';
import { indexOfSize, type Size } from '../indices';
import { bufferOf } from '../parameters';
import { lowestFirst } from '../rebalance';
import type { Screens } from '../screens';
import { leftLate, reinstated, type Reinstatement } from './corrected-members';
import { isRoutine, type MaintenanceRun } from './routine';

/** Made to fill a vacancy, to make room, or to keep the indices nested. */
export const isKeepingSize = (change: Draft<Determined>): boolean =>
  isRoutine(change) && ['index-size', 'nesting'].includes(change.data.basis.clause);

/** Whether the committee has put a company out of an index in the quarter that a day is in. */
export function isExcluded(
  { family }: MaintenanceRun,
  security: SecurityId,
  day: MarketDate,
): boolean {
  const quarter = family.calendar.quarterlyCloseBefore(day);
  return family
    .table(membershipChanged)
    .between(quarter, day)
    .some(
      ({ data }) =>
        data.security === security && data.change === 'remove' && isDiscretionary(data.basis),
    );
}

/** One index at one open. */
export class Places {
  readonly index: string;
  readonly before: ReadonlySet<SecurityId>;
  /** What corrections did to the members of published days is made good on the first day after. */
  private readonly leftLate: readonly SecurityId[];
  private readonly reinstated: readonly Reinstatement[];

  constructor(
    private readonly routine: MaintenanceRun,
    private readonly size: Size,
    private readonly day: MarketDate,
    private readonly screens: () => Screens,
  ) {
    this.index = indexOfSize(routine.family, size);
    this.before = routine.members(size, routine.eve(day));
    this.leftLate = day === routine.day ? leftLate(routine, this.index) : [];
    this.reinstated = day === routine.day ? reinstated(routine, this.index) : [];
  }

  get members(): Set<SecurityId> {
    return this.routine.members(this.size, this.day);
  }

  settle(inner: Places | undefined): void {
    const { routine, index, day } = this;
    const required = inner?.members ?? new Set<SecurityId>();
    const { members } = this;
    for (const security of required) {
      if (!members.has(security))
        this.change(
          security,
          'add',
          'nesting',
          `It is in ${inner!.index}`,
          this.causesOf([security]),
        );
    }
    if (routine.family.exceptionFor('index-size', { index }, day)) return;

    const places = bufferOf(routine.family.parametersOn(day), this.size).size;
    const most = Math.max(places, this.before.size - this.reinstated.length);
    const least = Math.min(places, this.reviewedSize() ?? this.before.size + this.leftLate.length);
    // What the rules did for a reason that has gone is undone before anything else is moved.
    for (const change of routine.recordedFor(membershipChanged, day).reverse()) {
      const { data } = change;
      if (data.index !== index || !isKeepingSize(change) || required.has(data.security)) continue;
      const count = this.members.size;
      if (data.change === 'add' ? count > least : count < most) routine.giveUp(change);
    }
    const count = this.members.size;
    if (count < least) this.fill(least - count);
    if (count > most) this.makeRoom(count - most, required);
  }

  private fill(vacancies: number): void {
    const { routine, index, day, size } = this;
    const { securities } = routine.family.record;
    const screens = this.screens();
    const { members } = this;
    const { ranks, failures } = screens.rank(size, members);
    // A vacancy cannot wait for volumes. Those whose liquidity is untested come last, and are named.
    const untested = screens.survey.candidates
      .filter(
        ({ security, trading }) =>
          trading?.averageCap && failures.get(security)?.rule === 'missing-data',
      )
      .map(({ security }) => security);
    const leavers = [...this.before].filter((each) => !members.has(each)).concat(this.leftLate);
    const codes = leavers.map((each) => securities.on(each, day).code).join(', ');
    let left = vacancies;
    for (const security of [...ranks.keys(), ...untested]) {
      if (left === 0) return;
      if (members.has(security) || !this.canJoin(security)) continue;
      const rank = ranks.get(security);
      const standing = rank ? `Ranked ${rank}` : 'Its liquidity is untested, for want of volumes,';
      const reason = `${standing} on data through ${screens.survey.through}; the best outsider for the place of ${codes}`;
      if (this.change(security, 'add', 'index-size', reason, this.causesOf(leavers)) && !rank) {
        const { code } = securities.on(security, day);
        routine.warnings.push(`${code} joins ${index} on ${day} with its liquidity untested.`);
      }
      left--;
    }
    if (left > 0 && day === routine.day)
      routine.warnings.push(`${index} is short from ${day}: no outsider passes the screens.`);
  }

  private makeRoom(surplus: number, required: ReadonlySet<SecurityId>): void {
    const { routine, index, day, size, members } = this;
    const screens = this.screens();
    const joiners = [...members].filter((each) => !this.before.has(each));
    const leaving = lowestFirst(screens, screens.rank(size, members))
      .filter((each) => members.has(each) && this.before.has(each) && !required.has(each))
      .filter((security) => !routine.family.exceptionFor('exit-rank', { security, index }, day))
      .filter((security) => !this.hasDeparture(security, ['keep', 'add']));
    const reason = `The lowest member on data through ${screens.survey.through}, and there is no place for it`;
    const facts = [...this.causesOf(joiners), ...this.reinstated.map((each) => each.withdrawal)];
    for (const security of leaving.slice(0, surplus))
      this.change(security, 'remove', 'index-size', reason, facts);
  }

  /** Not one that is about to leave, that cannot be bought, or that the committee has turned away. */
  private canJoin(security: SecurityId): boolean {
    const { routine, day } = this;
    const { record, calendar } = routine.family;
    return !(
      routine.lastDay(security) < calendar.addTradingDays(day, routine.notice) ||
      suspendedSince(record, security, day) ||
      routine
        .pendingFor(membershipChanged, security)
        .some(({ date, data }) => date >= day && data.change === 'remove') ||
      isExcluded(routine, security, day) ||
      this.hasDeparture(security, ['reject', 'delete'])
    );
  }

  /** Whether the committee gave it one of these outcomes at the last review. */
  private hasDeparture(security: SecurityId, outcomes: readonly Outcome[]): boolean {
    const review = this.routine.family.table(reviewConcluded).latest(this.day);
    return (review?.data.departures ?? []).some(
      (each) =>
        each.security === security && each.index === this.index && outcomes.includes(each.outcome),
    );
  }

  /** The places that the rules of a review fill, on the day on which it takes effect. */
  private reviewedSize(): number | undefined {
    const [review] = this.routine.recordedFor(reviewConcluded, this.day);
    const rows = review?.data.result.rows.filter(({ index }) => index === this.index);
    return rows?.filter(({ outcome }) => outcome === 'add' || outcome === 'keep').length;
  }

  /** The events behind the arrival or the departure of some members. */
  private causesOf(movers: readonly SecurityId[]): Position[] {
    const { routine, day } = this;
    const decided = routine.recordedFor(membershipChanged, day).filter((each) => !isRoutine(each));
    const causes = movers.flatMap((security) => [
      ...routine.family.record
        .table(securityDelisted)
        .of(security, day)
        .map(({ position }) => position),
      ...decided
        .filter(({ data }) => data.security === security && data.index === this.index)
        .map(({ position }) => position),
      ...routine
        .pendingFor(membershipChanged, security, day)
        .flatMap(({ data }) => data.basis.facts ?? []),
    ]);
    return [...new Set(causes)].sort((a, b) => a - b);
  }

  private change(
    security: SecurityId,
    change: 'add' | 'remove',
    clause: 'index-size' | 'nesting',
    reason: string,
    facts: readonly Position[],
  ): boolean {
    const { routine, index, day } = this;
    return routine.rule(
      membershipChanged,
      day,
      security,
      { index, change },
      { clause, reason, facts },
    );
  }
}
