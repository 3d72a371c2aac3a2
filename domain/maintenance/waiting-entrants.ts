import { addDays, type MarketDate } from '../calendar/market-date';
import { isEvent, type Recorded } from '../event';
import { type MembershipChange, membershipChanged } from '../family/determinations';
import type { SecurityId } from '../market/security';
import { isDiscretionary } from '../review/review-determinations';
import type { MaintenanceRun } from './maintenance-run';

// While the committee holds back a review's deletion, there is no place for the entrant that was to fill
// it. That entrant waits, and no other member makes room for it.

const heldDeletions = (run: MaintenanceRun, index: string): Recorded<MembershipChange>[] =>
  run.calledOff
    .filter((each) => isEvent(each, membershipChanged))
    .filter(({ data }) => data.index === index && data.change === 'remove' && data.basis.review);

/** The members that a review was to delete from an index on a day, and that stay. */
export function stayingOn(run: MaintenanceRun, index: string, day: MarketDate): SecurityId[] {
  return heldDeletions(run, index)
    .filter(({ date, data }) => date === day && run.outlook.portion(index, data.security, day))
    .map(({ data }) => data.security);
}

/** The companies that a review's rules bring into an index on a day. */
export function reviewEntrants(run: MaintenanceRun, index: string, day: MarketDate): SecurityId[] {
  return run.outlook
    .recorded(membershipChanged)
    .filter(({ date, data }) => date === day && data.index === index && data.change === 'add')
    .filter(({ data }) => data.basis.review && !isDiscretionary(data.basis))
    .map(({ data }) => data.security);
}

/** The review's deletions from an index that were held back, and that are made on a day. */
export function deletionsMade(
  run: MaintenanceRun,
  index: string,
  day: MarketDate,
): Recorded<MembershipChange>[] {
  const { outlook } = run;
  return heldDeletions(run, index).filter(
    ({ date, data: { security } }) =>
      date < day &&
      outlook.portion(index, security, run.eve(day)) &&
      !outlook.portion(index, security, day),
  );
}

/** The entrants of a review's day that have waited since for a place, under a rulebook's clause for counts. */
export function waitingSince(
  { family, from, outlook }: MaintenanceRun,
  index: string,
  reviewed: MarketDate,
  day: MarketDate,
  clause: string,
): SecurityId[] {
  const moves = [
    ...family.table(membershipChanged).between(addDays(reviewed, -1), from),
    ...outlook.pending(membershipChanged, day),
  ].filter(({ data }) => data.index === index);
  return [...new Map(moves.map((each) => [each.data.security, each])).values()]
    .filter(({ date, data }) => date === reviewed && data.cancels && data.change === 'remove')
    .filter(({ data }) => data.basis.clause === clause)
    .map(({ data }) => data.security);
}
