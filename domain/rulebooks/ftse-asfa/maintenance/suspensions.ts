import type { MarketDate } from '../../../calendar/market-date';
import { membershipChanged } from '../../../family/determinations';
import { wasPriced, writeOff } from '../../../maintenance/departures';
import { due } from '../../../maintenance/timing';
import { type SecurityId, tradingStatusChanged } from '../../../market/security';
import { suspendedSince } from '../../../market/suspension';
import { isDiscretionary } from '../../../review/review-determinations';
import type { MaintenanceRun } from '../terms';

/** 7.4: a member stays for ten days at its last price, closes the eleventh at zero, and is then gone. */
export function suspensions(run: MaintenanceRun): void {
  const { family, day, from, outlook } = run;
  const { record } = family;
  const changed = record
    .table(tradingStatusChanged)
    .between(from, day)
    .map(({ data }) => data.security);
  for (const security of new Set([...outlook.calculation.market.suspensions.keys(), ...changed])) {
    if (!outlook.willHold(security, day) || isDecided(run, security)) continue;
    // One that has closed its last day at a stated price is gone, also if it then resumes.
    const since =
      (wasPriced(run, security) ? suspendedSince(record, security, from) : undefined) ??
      suspendedSince(record, security, day);
    if (since) removeInTime(run, security, since);
  }
}

function removeInTime(run: MaintenanceRun, security: SecurityId, since: MarketDate): void {
  const { family, day } = run;
  const last = due(run, {
    rule: '7.4.2',
    subject: { security },
    turns: [family.calendar.onOrAfter(since)],
    holds: () => true,
    notice: (parameters) => parameters.count('suspension-days'),
    noticeOnResuming: () => 0,
  });
  if (!last) return;
  const fact = family.record
    .table(tradingStatusChanged)
    .on(since)
    .find(({ data }) => data.security === security)!;
  const basis = {
    clause: '7.4.2',
    reason: `Suspended since ${since}`,
    facts: [fact.position],
    announceBy: day,
  };
  const isOver = last.scheduled <= run.from && wasPriced(run, security);
  if (!isOver && !suspendedSince(family.record, security, day)) return;
  if (last.day === day) run.removeFromAll(security, writeOff(run, security, last, basis), basis);
  else if (!run.isBackCalculated) {
    run.warn(
      `${run.named(security).code} is suspended from ${since}. It leaves at zero on ${last.day}, unless it resumes or the committee decides otherwise (7.4.2).`,
    );
  }
}

/** 7.4.1 and 7.4.2: the committee has already fixed a later day for its removal. */
function isDecided(run: MaintenanceRun, security: SecurityId): boolean {
  return run.outlook
    .pendingFor(membershipChanged, security)
    .some(({ date, data }) => isDiscretionary(data.basis) && !run.isMember(security, date));
}
