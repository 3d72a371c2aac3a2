import type { MarketDate } from '../../../calendar/market-date';
import { membershipChanged } from '../../../family/determinations';
import { wasPriced, writeOff } from '../../../maintenance/departures';
import { type Due, due } from '../../../maintenance/timing';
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

/** One index's turn to delete a suspended member. */
type Deletion = Due<true> & { readonly index: string };

function removeInTime(run: MaintenanceRun, security: SecurityId, since: MarketDate): void {
  const { family, day, outlook } = run;
  const deletions = family.statedIndices().flatMap(({ id: index }): Deletion[] => {
    const last = due(run, {
      rule: '7.4.2',
      subject: { security, index },
      turns: [family.calendar.onOrAfter(since)],
      holds: () => true as const,
      notice: (parameters) => parameters.count('suspension-days'),
      noticeOnResuming: () => 0,
    });
    return last ? [{ ...last, index }] : [];
  });
  const held = outlook.indicesHolding(security, day);
  const own = deletions.filter(({ index }) => held.length === 0 || held.includes(index));
  const last = own.toSorted((a, b) => a.scheduled.localeCompare(b.scheduled)).at(-1);
  if (!last) return;
  const isOver = last.scheduled <= run.from && wasPriced(run, security);
  if (!isOver && !suspendedSince(family.record, security, day)) return;

  const keeping = held.filter((index) => !own.some((each) => each.index === index));
  const fact = family.record
    .table(tradingStatusChanged)
    .on(since)
    .find(({ data }) => data.security === security)!;
  const reason = `Suspended since ${since}`;
  const basis = { clause: '7.4.2', reason, facts: [fact.position], announceBy: day };
  // A price is the whole family's. So it is zero only on leaving the last index, and otherwise the suspension price.
  const goneFrom = keeping.length === 0 && last.day === day && writeOff(run, security, last, basis);
  for (const { index, scheduled } of deletions.filter((each) => each.day === day)) {
    if (goneFrom && scheduled >= last.scheduled) run.remove(security, index, goneFrom, basis);
    else
      run.remove(security, index, scheduled <= run.from ? day : family.calendar.next(day), {
        ...basis,
        reason: `${reason}. It leaves at its suspension price, as an exception retains it elsewhere`,
      });
  }
  if (last.day === day || run.isBackCalculated) return;
  const how =
    keeping.length > 0
      ? `${own.map(({ index }) => index).join(', ')} at its suspension price`
      : 'at zero';
  run.warn(
    `${run.named(security).code} is suspended from ${since}. It leaves ${how} on ${last.day}, unless it resumes or the committee decides otherwise (7.4.2).`,
  );
}

/** 7.4.1 and 7.4.2: the committee has already fixed a later day for its removal. */
function isDecided(run: MaintenanceRun, security: SecurityId): boolean {
  return run.outlook
    .pendingFor(membershipChanged, security)
    .some(({ date, data }) => isDiscretionary(data.basis) && !run.isMember(security, date));
}
