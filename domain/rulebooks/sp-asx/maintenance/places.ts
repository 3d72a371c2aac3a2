import { type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { type Draft, isEvent, type Position } from '../../../event';
import { type MembershipChange, membershipChanged } from '../../../family/determinations';
import { committeeChoices, lastReview } from '../../../maintenance/standing';
import {
  deletionsMade,
  reviewEntrants,
  stayingOn,
  waitingSince,
} from '../../../maintenance/waiting-entrants';
import { companyEventReported } from '../../../market/facts/company-events';
import { type SecurityId, tradingStatusChanged } from '../../../market/security';
import { delistingsBetween } from '../../../market/succession';
import { suspendedSince } from '../../../market/suspension';
import { isDiscretionary } from '../../../review/review-determinations';
import { indexOfSize, type Size, SIZES } from '../indices';
import { lowestFirst } from '../rebalance';
import type { Screens } from '../screens';
import type { MaintenanceRun } from '../terms';
import { boundsOf } from './bounds';
import { dataThrough } from './data-through';

/** One index at one open. */
export class Places {
  readonly index: string;
  private readonly before: ReadonlySet<SecurityId>;

  constructor(
    private readonly run: MaintenanceRun,
    private readonly size: Size,
    private readonly day: MarketDate,
    private readonly screens: () => Screens,
  ) {
    this.index = indexOfSize(run.family, size);
    this.before = run.outlook.members(size, run.eve(day));
  }

  get members(): Set<SecurityId> {
    return this.run.outlook.members(this.size, this.day);
  }

  settle(inner: Places | undefined): void {
    const { run, index, size, day, members } = this;
    const required = inner?.members ?? new Set<SecurityId>();
    for (const security of [...required].filter((each) => !members.has(each))) {
      const basis = {
        clause: 'nesting',
        reason: `It is in ${inner!.index}`,
        facts: this.causesOf([security]),
      };
      run.move(security, index, day, { change: 'add' }, basis);
    }
    if (run.exceptionFor('index-size', { index }, day)) return;

    const { least, most } = boundsOf(run, size, day);
    const count = this.members.size;
    if (count < least) this.fill(least - count);
    if (count > most) this.makeRoom(count - most, required);
    else this.keepDisplaced();
  }

  /** While an entrant is postponed, the member that was to make room for it has no need to. */
  private keepDisplaced(): void {
    const { run, index, size, day, members } = this;
    const places = run.family.parametersOn(day).count(`size-${size}`);
    const vacancies = Math.min(places, this.before.size) - members.size;
    if (vacancies <= 0) return;
    const displaced = run.outlook
      .recorded(membershipChanged)
      .filter((each) => each.data.index === index && this.onlyMakesRoom(each))
      .map(({ data }) => data.security)
      .filter((each) => this.before.has(each) && !members.has(each) && this.canBeBought(each));
    if (displaced.length === 0) return;
    const turnedAway = this.choices().out;
    const best = this.bestFirst().filter(
      ({ security }) => displaced.includes(security) && !turnedAway.has(security),
    );
    const basis = { clause: 'index-size', reason: 'Its place is not yet needed' };
    for (const { security } of best.slice(0, vacancies))
      run.move(security, index, day, { change: 'add' }, basis);
  }

  /** Whether a review takes a member out at this open for no reason but the want of a place. */
  private onlyMakesRoom({ date, data: { change, basis } }: Draft<MembershipChange>): boolean {
    const isForRoom = basis.review !== undefined && basis.clause === 'index-size';
    return date === this.day && change === 'remove' && isForRoom && !isDiscretionary(basis);
  }

  private fill(vacancies: number): void {
    const { run, index, day, members } = this;
    const turnedAway = this.choices().out;
    const canJoin = (each: SecurityId): boolean =>
      !members.has(each) && !turnedAway.has(each) && this.canBeBought(each);
    if (this.keepsChoice('add', vacancies, canJoin)) return;
    const { securities } = run.family.record;
    const hasOutsider = securities
      .all()
      .some(({ security }) => !members.has(security) && securities.isListed(security, day));
    const leavers = [...this.before].filter((each) => !members.has(each));
    const place =
      leavers.length > 0
        ? `the place of ${leavers.map((each) => run.named(each, day).code).join(', ')}`
        : 'a vacant place';
    const replaces = leavers.length === 1 ? leavers[0] : undefined;

    const waiting = deletionsMade(run, index, day).flatMap(({ date }) =>
      waitingSince(run, index, date, day, 'index-size'),
    );
    const outsiders = (hasOutsider ? this.bestFirst() : [])
      .filter(({ security }) => canJoin(security))
      .sort((a, b) => Number(waiting.includes(b.security)) - Number(waiting.includes(a.security)));
    for (const { security, rank } of outsiders.slice(0, vacancies)) {
      const standing = rank ? `Ranked ${rank}` : 'Its liquidity is untested, for want of volumes,';
      const reason = waiting.includes(security)
        ? `The review's entrant, which has waited for ${place}`
        : `${standing} on data through ${dataThrough(run, day)}; the best outsider for ${place}`;
      const basis = { clause: 'index-size', reason, facts: this.causesOf(leavers) };
      const stays = this.before.has(security);
      run.move(
        security,
        index,
        day,
        { change: 'add', replaces: stays ? undefined : replaces },
        basis,
      );
      if (!rank)
        run.warn(
          `${run.named(security, day).code} joins ${index} on ${day} with its liquidity untested.`,
        );
    }
    if (outsiders.length < vacancies && day === run.day && leavers.length > 0)
      run.warn(`${index} is short from ${day}: no outsider passes the screens.`);
  }

  /** A vacancy cannot wait for volumes. Those whose liquidity is untested come last, without a rank. */
  private bestFirst(): { security: SecurityId; rank?: number }[] {
    const screens = this.screens();
    const { ranks, failures } = screens.rank(this.size, this.members);
    const untested = screens.survey.candidates.filter(
      ({ security, trading }) =>
        trading?.averageCap && failures.get(security)?.rule === 'missing-data',
    );
    return [...[...ranks].map(([security, rank]) => ({ security, rank })), ...untested];
  }

  private makeRoom(surplus: number, required: ReadonlySet<SecurityId>): void {
    const { run, index, day, size, members } = this;
    const chosen = this.choices().in;
    const canLeave = (security: SecurityId): boolean =>
      members.has(security) &&
      !required.has(security) &&
      !chosen.has(security) &&
      !run.exceptionFor('exit-rank', { security, index }, day);
    if (this.keepsChoice('remove', surplus, canLeave)) return;
    const screens = this.screens();
    const joiners = [...members].filter((each) => !this.before.has(each));
    const lowest = lowestFirst(screens, screens.rank(size, members)).filter(canLeave);
    const [staying, entrants] = [stayingOn(run, index, day), reviewEntrants(run, index, day)];
    const waiting = lowest.filter((each) => entrants.includes(each)).slice(0, staying.length);
    const leaving = new Set([
      ...waiting,
      ...lowest.filter((each) => this.before.has(each)),
      ...lowest,
    ]);
    const facts = this.causesOf(joiners);
    for (const security of [...leaving].slice(0, surplus)) {
      const reason = waiting.includes(security)
        ? `It waits for the place of ${staying.map((each) => run.named(each, day).code).join(', ')}`
        : `The lowest member on data through ${screens.survey.through}, and there is no place for it`;
      run.move(security, index, day, { change: 'remove' }, { clause: 'index-size', reason, facts });
    }
  }

  /** Ranking reads months of data, and gives the same again while nothing has come to bear on it. */
  private keepsChoice(
    change: 'add' | 'remove',
    needed: number,
    isFit: (security: SecurityId) => boolean,
  ): boolean {
    const { run, index, day } = this;
    const { planned, developments } = run.cases;
    const hasNews = [companyEventReported, tradingStatusChanged].some(
      (type) => run.family.record.table<unknown>(type).between(run.from, run.day).length > 0,
    );
    const chosen = planned
      .filter((each) => isEvent(each, membershipChanged))
      .filter(
        ({ date, data }) =>
          date === day &&
          data.index === index &&
          data.change === change &&
          data.basis.clause === 'index-size',
      );
    if (!developments.isQuiet || hasNews || chosen.length !== needed) return false;
    if (!chosen.every(({ data }) => isFit(data.security))) return false;
    for (const { data } of chosen)
      run.move(data.security, index, day, { change, replaces: data.replaces }, data.basis);
    return true;
  }

  private choices(): ReturnType<typeof committeeChoices> {
    const { run, index, day } = this;
    const review = lastReview(run.family, day);
    const own = committeeChoices(run, index, day, review);
    // What the committee has put out of one index does not come back through one within it.
    const outer = SIZES.filter((size) => size > this.size).map((size) =>
      indexOfSize(run.family, size),
    );
    const out = outer.flatMap((each) => [...committeeChoices(run, each, day, review).out]);
    return { in: own.in, out: new Set([...own.out, ...out]) };
  }

  /** Not one that is suspended, or that is about to leave. */
  private canBeBought(security: SecurityId): boolean {
    const { run, day } = this;
    const { record, calendar } = run.family;
    const notice = run.family.parametersOn(day).count('change-notice-days');
    return !(
      run.outlook.lastDay(security) < calendar.addTradingDays(day, notice) ||
      suspendedSince(record, security, day) ||
      run.outlook
        .pendingFor(membershipChanged, security)
        .some(
          (each) => each.date >= day && each.data.change === 'remove' && !this.onlyMakesRoom(each),
        )
    );
  }

  /** The events behind the arrival or the departure of some members. */
  private causesOf(movers: readonly SecurityId[]): Position[] {
    const { run, day } = this;
    const { family, outlook } = run;
    const causes = movers.flatMap((security) => [
      ...delistingsBetween(family.record, NO_DATE, day)
        .filter(({ data }) => data.security === security)
        .map(({ position }) => position),
      ...outlook
        .recorded(membershipChanged)
        .filter(
          ({ date, data }) =>
            date === day && data.security === security && data.index === this.index,
        )
        .map(({ position }) => position),
      ...outlook
        .pendingFor(membershipChanged, security, day)
        .flatMap(({ data }) => data.basis.facts ?? []),
    ]);
    return [...new Set(causes)].sort((a, b) => a - b);
  }
}
