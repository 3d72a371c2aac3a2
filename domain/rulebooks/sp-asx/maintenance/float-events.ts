import { addDays, later, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import { iwfSet } from '../../../family/determinations';
import { keepNewerFigures, takenThrough } from '../../../maintenance/figures';
import { entryOf, lastReview } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { stakeReported } from '../../../market/facts/holders';
import { freeFloatReported } from '../../../market/facts/iwf';
import type { SecurityId } from '../../../market/security';
import { freeFloatOn, releasesBetween } from '../../../review/free-float';
import { reviewsIwfs } from '../schedule';
import type { MaintenanceRun } from '../terms';

/** An IWF waits for March, unless one event moves the free float by more than five points. */
export function followFreeFloat(run: MaintenanceRun, days: readonly MarketDate[]): void {
  const { family, from, cases } = run;
  const horizon = days.at(-1) ?? run.day;
  const concerned = new Set([
    ...cases.concerned([freeFloatReported, stakeReported], horizon),
    ...releasesBetween(family, from, horizon).map(({ security }) => security),
  ]);
  for (const security of concerned) {
    if (!run.outlook.willHold(security, run.day)) continue;
    const events = [
      ...cases.facts(freeFloatReported, security, horizon),
      ...cases.facts(stakeReported, security, horizon),
      ...releasesBetween(family, cases.openAfter(security), horizon).filter(
        (each) => each.security === security,
      ),
    ];
    const dates = [...new Set(events.map(({ date }) => date))].sort();
    const entered = dates.some((date) => date <= from)
      ? entryOf(run, security, from)?.date
      : NO_DATE;
    const reviewed = lastReview(family, from, reviewsIwfs)?.data.dates.dataThrough ?? NO_DATE;
    for (const date of dates)
      if (date > later(entered ?? NO_DATE, reviewed)) testEvent(run, security, date, horizon);
  }
  keepNewerFigures(run, iwfSet);
}

function testEvent(
  run: MaintenanceRun,
  security: SecurityId,
  date: MarketDate,
  horizon: MarketDate,
): void {
  const { family, outlook } = run;
  const before = freeFloatOn(family, security, addDays(date, -1)).fraction;
  const after = freeFloatOn(family, security, date).fraction;
  const change = due(run, {
    rule: 'float-event',
    subject: { security },
    turns: [date],
    holds: (_, parameters) =>
      new Decimal(after).minus(before).abs().gt(parameters.decimal('float-event')) || undefined,
    notice: () => 0,
    noticeOnResuming: (parameters) => parameters.count('change-notice-days'),
  });
  if (!change || change.day > horizon) return;
  const { day } = change;
  if (![run.eve(day), day].every((each) => outlook.sizesHolding(security, each).length > 0)) return;
  if (run.cases.figures(iwfSet, security, day).some((each) => takenThrough(run, each) >= date))
    return;
  const { fraction: iwf, facts } = freeFloatOn(family, security, day);
  if (iwf === outlook.iwf(security, day)) return;
  const reason = `Free float went from ${before} to ${after} on ${date}`;
  run.determine(
    iwfSet,
    day,
    security,
    { iwf, countedOn: day },
    { clause: 'float-event', reason, facts },
  );
}
