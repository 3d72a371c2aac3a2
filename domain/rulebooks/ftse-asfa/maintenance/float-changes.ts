import { END, later, type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { Decimal, type DecimalText } from '../../../decimal';
import type { EventType, Position, Recorded } from '../../../event';
import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { keepNewerFigures, takenThrough } from '../../../maintenance/figures';
import { entryOf, reviewedThrough } from '../../../maintenance/standing';
import { due } from '../../../maintenance/timing';
import { stakeReported } from '../../../market/facts/holders';
import { freeFloatReported } from '../../../market/facts/iwf';
import type { Named, SecurityId } from '../../../market/security';
import { economicInterestReported } from '../facts/economic-interests';
import { percent } from '../figures';
import { bandsMoved, floatFailure, reviewedIwf } from '../float-bands';
import { freeFloatOf } from '../free-float';
import { measure } from '../measure';
import type { MaintenanceRun } from '../terms';
import { hasCorporateEvent } from './corporate-events';
import { isSetAside } from './members';
import { proposeRemoval, proposeWithNotice } from './referrals';

export const FLOAT_FACTS = [
  freeFloatReported,
  stakeReported,
  economicInterestReported,
] as readonly EventType<Named>[];

/**
 * 6.6.1 D and E. A new free float waits for the review, unless a corporate event goes with it. One
 * that has moved far is put to the committee.
 */
export function floatChanges(run: MaintenanceRun): void {
  const { day, outlook, cases } = run;
  for (const security of cases.concerned(FLOAT_FACTS, day)) {
    const all = FLOAT_FACTS.flatMap((type) => cases.facts(type, security, day));
    if (all.length === 0 || !outlook.staysMember(security, day)) continue;
    const settled = later(reviewedThrough(run), entryOf(run, security, run.from)?.date ?? NO_DATE);
    const dates = [...new Set(all.map(({ date }) => date))].filter((date) => date > settled).sort();
    for (const date of dates) {
      const reports = all.filter((each) => each.date === date);
      const withEvent = takeWithEvent(run, security, reports);
      if (date === dates.at(-1)) refer(run, security, reports, withEvent);
    }
  }
  keepNewerFigures(run, iwfSet);
}

/** Returns whether a corporate event explains the reports, which are of one date. */
function takeWithEvent(
  run: MaintenanceRun,
  security: SecurityId,
  reports: readonly Recorded<Named>[],
): boolean {
  const { calendar } = run.family;
  const { date } = reports[0]!;
  const first = calendar.onOrAfter(date);
  const newShares = run.cases
    .figures(indexSharesSet, security)
    .find(
      ({ data }) =>
        data.basis.clause.startsWith('5.2.') && !data.basis.review && data.countedOn === first,
    );
  if (!newShares && !hasCorporateEvent(run, security, date)) return false;
  const change = due(run, {
    rule: '6.6.1',
    subject: { security },
    turns: [newShares?.date ?? first],
    holds: () => true,
    notice: () => 0,
    noticeOnResuming: () => 1,
  });
  if (!change || isTaken(run, security, date, change.day)) return true;
  const countedOn = change.since > (newShares?.date ?? first) ? change.since : first;
  const revised = revision(run, security, countedOn, change.day);
  if (revised) {
    const basis = {
      clause: '6.6.1 E',
      reason: revised.reason,
      facts: positionsOf(reports),
      announceBy: run.day,
    };
    run.determine(iwfSet, change.day, security, { iwf: revised.iwf, countedOn }, basis);
  }
  return true;
}

function refer(
  run: MaintenanceRun,
  security: SecurityId,
  reports: readonly Recorded<Named>[],
  withEvent: boolean,
): void {
  const { family, day, outlook, parameters } = run;
  const { date } = reports[0]!;
  if (run.exceptionFor('6.6.1', { security })) return;
  const { fullCap } = measure(family, outlook.calculation.market, security, parameters);
  const float = freeFloatOf(family.record, security, day, parameters);
  const failure = fullCap && floatFailure(float, fullCap, parameters);
  if (failure && !isSetAside(run, '6.5', security, day))
    return proposeRemoval(run, reports[0]!, `${failure.reason} (${failure.rule})`);

  const revised =
    withEvent || isTaken(run, security, date, END) ? undefined : revision(run, security, day, day);
  if (!revised || bandsMoved(float, outlook.iwf(security, day), parameters) <= 1) return;
  const { iwf, reason } = revised;
  const [clause, facts] = ['6.6.1 D', positionsOf(reports)];
  const summary = `Give ${run.named(security).code} an IWF of ${iwf} before the review. ${reason}`;
  proposeWithNotice(
    run,
    { id: `float-${security}-${date}`, summary, clause, security, facts },
    (effective) =>
      run.determine(
        iwfSet,
        effective,
        security,
        { iwf, countedOn: day },
        { clause, reason, facts },
      ),
  );
}

/** The IWF that the float of one date gives on a day, if that is another than it has. */
function revision(
  { family, outlook }: MaintenanceRun,
  security: SecurityId,
  date: MarketDate,
  day: MarketDate,
): { iwf: DecimalText; reason: string } | undefined {
  const parameters = family.parametersOn(day);
  const float = freeFloatOf(family.record, security, date, parameters);
  const held = outlook.iwf(security, day);
  const iwf = reviewedIwf(float, held, parameters);
  const reason = `Free float ${percent(float)}, with an IWF of ${held} until now`;
  return new Decimal(iwf).eq(held) ? undefined : { iwf, reason };
}

const isTaken = (
  run: MaintenanceRun,
  security: SecurityId,
  date: MarketDate,
  through: MarketDate,
): boolean =>
  run.cases.figures(iwfSet, security, through).some((each) => takenThrough(run, each) >= date);

const positionsOf = (reports: readonly Recorded[]): Position[] =>
  reports.map(({ position }) => position);
