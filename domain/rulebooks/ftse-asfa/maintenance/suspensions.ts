import type { MarketDate } from '../../../calendar/market-date';
import { membershipChanged, priceSet } from '../../../family/determinations';
import { type SecurityId, tradingStatusChanged } from '../../../market/security';
import { deletionDay } from '../departures';
import type { MaintenanceRun } from './routine';

/** 7.4: a member stays for ten days at its last price, closes the eleventh at zero, and is then gone. */
export function suspensions(routine: MaintenanceRun): void {
  const { family, day, outlook } = routine;
  const next = family.calendar.next(day);
  for (const [security, since] of suspendedDuringDay(routine)) {
    if (!outlook.willHold(security, next) || routine.isWaived('7.4.2', security)) continue;
    if (isDecided(routine, security)) continue;
    const last = deletionDay(family, since);
    if (day < last) {
      if (!routine.isBackCalculated) {
        routine.warn(
          `${routine.named(security).code} is suspended from ${since}. It leaves at zero on ${last}, unless it resumes or the committee decides otherwise (7.4.2).`,
        );
      }
      continue;
    }
    const basis = { clause: '7.4.2', reason: `Suspended since ${since}`, announceBy: day };
    if (routine.isMember(security) && outlook.pendingFor(priceSet, security, day).length === 0)
      outlook.determine(priceSet, day, { ...routine.named(security), price: '0', basis });
    routine.remove(security, next, basis);
  }
}

function suspendedDuringDay({
  family,
  previous,
  day,
}: MaintenanceRun): Map<SecurityId, MarketDate> {
  const { market } = previous;
  const suspended = new Map(market.suspensions);
  const changes = family.record.table(tradingStatusChanged).between(market.date, day);
  for (const { date, data } of changes) {
    if (data.suspended) suspended.set(data.security, suspended.get(data.security) ?? date);
    else suspended.delete(data.security);
  }
  return suspended;
}

/** 7.4.1 and 7.4.2: the committee has already fixed a later day for its removal. */
function isDecided({ outlook }: MaintenanceRun, security: SecurityId): boolean {
  return outlook
    .pendingFor(membershipChanged, security)
    .some(
      ({ date, data: { basis } }) =>
        basis.decision && !basis.review && outlook.indicesHolding(security, date).length === 0,
    );
}
