import type { Position, Recorded } from '../../../event';
import { membershipChanged } from '../../../family/determinations';
import { securityDelisted, type SecurityId } from '../../../market/security';
import { recordWithdrawn } from '../../../record/withdrawal';
import { publishedAt } from '../../../review/news';
import type { MaintenanceRun } from './routine';

/** An index's members whose delisting was recorded too late to fill their places on time. */
export function leftLate(routine: MaintenanceRun, index: string): SecurityId[] {
  const members = routine.calculation.members(index);
  const changes = routine.family.table(membershipChanged);
  const wasMember = ({ date, data }: Recorded<{ security: SecurityId }>): boolean =>
    changes.of(data.security, date).findLast((each) => each.data.index === index)?.data.change ===
    'add';
  return routine
    .late(securityDelisted)
    .filter((delisting) => !members.has(delisting.data.security) && wasMember(delisting))
    .map(({ data }) => data.security);
}

export interface Reinstatement {
  readonly security: SecurityId;
  readonly withdrawal: Position;
}

/**
 * Members that had left an index on a published day, and are back in it since the last publication,
 * as their delisting or removal was withdrawn. One that is about to leave after all needs no place.
 */
export function reinstated(routine: MaintenanceRun, index: string): Reinstatement[] {
  const { family, from, day, notice } = routine;
  const { record, calendar } = family;
  const seen = publishedAt(family, from);
  const withdrawals = record.eventsOf(recordWithdrawn);
  return withdrawals
    .slice(withdrawals.findLastIndex(({ position }) => position <= seen) + 1)
    .flatMap(({ position, data }) => {
      const isWithdrawn = (event: Recorded): boolean =>
        event.position === data.position && event.position <= seen;
      const departures = [
        ...record
          .eventsOf(securityDelisted)
          .filter((event) => isWithdrawn(event) && event.date < from),
        ...record
          .eventsOf(membershipChanged)
          .filter((event) => isWithdrawn(event) && event.date <= from)
          .filter((event) => event.data.index === index && event.data.change === 'remove'),
      ];
      return departures.map((event) => ({ security: event.data.security, withdrawal: position }));
    })
    .filter(({ security }) => routine.calculation.members(index).has(security))
    .filter(({ security }) => routine.lastDay(security) >= calendar.addTradingDays(day, notice));
}
