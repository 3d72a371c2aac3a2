import { END, type MarketDate } from '../calendar/market-date';
import type { Draft, Recorded } from '../event';
import {
  type Basis,
  type MembershipChange,
  membershipChanged,
  priceSet,
} from '../family/determinations';
import type { Named, SecurityId } from '../market/security';
import { isDiscretionary } from '../review/review-determinations';
import { conclusionOf } from '../review/review-status';
import type { MaintenanceRun } from './maintenance-run';
import { movesOf } from './standing';
import type { Due } from './timing';

/** A removal on news. The company's entries from `until` are made in spite of that news. */
export interface Removal<Why> extends Due<Why> {
  readonly until: MarketDate;
}

/**
 * When news takes a company out. An inclusion that was decided in spite of the news counts from its own
 * day, and so stops no removal that is due before it.
 */
export function removalDue<Why>(
  run: MaintenanceRun,
  security: SecurityId,
  knownBy: (day: MarketDate) => MarketDate,
  onNewsAfter: (known: MarketDate) => Due<Why> | undefined,
): Removal<Why> | undefined {
  let removal = onNewsAfter(knownBy(run.day));
  for (const { date, data } of run.outlook.pendingFor(membershipChanged, security)) {
    if (!removal || date <= run.day || !isDiscretionary(data.basis)) continue;
    const then = onNewsAfter(knownBy(date));
    if (date <= removal.day) removal = then;
    else if (!then) return { ...removal, until: date };
  }
  return removal && { ...removal, until: END };
}

/**
 * Closes a member at zero on the day that is due, unless the committee gives a price, and returns
 * the day from which it is out. One that has had its last close, or is yet to join, is out at once.
 */
export function writeOff(
  run: MaintenanceRun,
  security: SecurityId,
  { scheduled, day }: Pick<Due<unknown>, 'scheduled' | 'day'>,
  basis: Basis,
): MarketDate {
  const isHeld = run.outlook.staysMember(security, day);
  if (!isHeld || (scheduled <= run.from && wasPriced(run, security))) return day;
  run.determine(priceSet, day, security, { price: '0' }, basis);
  return run.family.calendar.next(day);
}

/** Whether a determination gave a security its last close. */
export const wasPriced = ({ family, from }: MaintenanceRun, security: SecurityId): boolean =>
  family
    .table(priceSet)
    .on(from)
    .some(({ data }) => data.security === security);

/** The removal, made or to come, that rests on some news of a company. It may have been postponed. */
export function removalOn(
  run: MaintenanceRun,
  news: Recorded<Named>,
): Draft<MembershipChange> | undefined {
  return movesOf(run, news.data.security).find(
    ({ data }) =>
      data.change === 'remove' && !data.cancels && data.basis.facts?.includes(news.position),
  );
}

/** A review moves the members that it found. It does not bring back one that has left since. */
export function keepLeaversOut(run: MaintenanceRun): void {
  const { family, outlook } = run;
  for (const { date, data } of outlook.recorded(membershipChanged)) {
    const { security, index, change, basis } = data;
    if (change !== 'add' || !basis.review || isDiscretionary(basis) || date < run.day) continue;
    if (run.isMember(security, run.eve(date))) continue;
    const { evidenceAt, dates } = conclusionOf(family, basis.review)!.data;
    const left = [
      ...family.table(membershipChanged).between(dates.dataThrough, run.from),
      ...outlook.recorded(membershipChanged),
    ].findLast((each) => each.data.security === security && each.date < date);
    if (left?.data.change !== 'remove' || left.position <= evidenceAt) continue;
    const { clause, facts } = left.data.basis;
    const reason = `It left ${family.id} on ${left.date}, after the review`;
    run.move(security, index, date, { change: 'remove' }, { clause, reason, facts });
  }
}
