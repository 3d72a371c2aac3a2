import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { percent } from '../../../review/figures';
import type { ConcludedReview } from '../../../review/review';
import type { Rule } from '../clauses';
import { homeOf } from '../indices';
import type { MaintenanceRun } from '../terms';
import { exceptionIn } from './placing';

// A review is approved before the 20th, but takes the shares and floats of the month's end. These
// bring it up to date on its day of effect, with whatever was recorded after it ran.

/** The shares on issue at this day's open (4.8). */
export function settleShares(run: MaintenanceRun): void {
  const { outlook, day } = run;
  for (const [security, placing] of outlook.placings(day)) {
    const quoted = outlook.quotedShares(security, day);
    if (quoted === undefined || quoted === outlook.shares(security, day)) continue;
    if (exceptionIn(run, '4.8', security, homeOf(placing)!)) continue;
    const reason = `${quoted} shares are on issue at the open of ${day}`;
    run.determine(
      indexSharesSet,
      day,
      security,
      { shares: String(quoted), countedOn: day },
      { clause: '4.8', reason },
    );
  }
}

/** The floats of the day before (2.7, 4.9). One that is now too small removes its company after all. */
export function settleFloats(run: MaintenanceRun, review: ConcludedReview): void {
  const { family, outlook, parameters, day } = run;
  const eve = family.calendar.previous(day);
  const seen = new Map(
    review.result.evidence.map(({ security, figures }) => [security, figures['free-float']]),
  );
  for (const [security, placing] of outlook.placings(day)) {
    const isExcepted = (rule: Rule): boolean =>
      exceptionIn(run, rule, security, homeOf(placing)!) !== undefined;
    const iwf = outlook.freeFloat(security, eve);
    const isMember = outlook.wasMember(security);
    // Left to itself, an entrant would take a float that is reported for this day.
    const otherwise =
      isMember || outlook.pendingFor(iwfSet, security, day).length > 0
        ? outlook.iwf(security, day)
        : outlook.freeFloat(security, day);
    const isNew = seen.has(security) && seen.get(security) !== iwf;
    if (
      (iwf === otherwise && (isMember || !isNew)) ||
      isExcepted('4.9') ||
      outlook.isDecided(iwfSet, security, day)
    )
      continue;

    const rule = isMember ? '4.6-float' : '2.3-float';
    const isSpared =
      !isNew ||
      isExcepted(rule) ||
      outlook.calculation.market.suspensions.has(security) ||
      review.departures.some((each) => each.security === security);
    const reason = `Free float was ${percent(iwf)} on ${eve}`;
    if (parameters.decimal(isMember ? 'exit-float' : 'entry-float').gt(iwf) && !isSpared)
      run.removeFromAll(security, day, { clause: rule, reason });
    else run.determine(iwfSet, day, security, { iwf, countedOn: eve }, { clause: '4.9', reason });
  }
}
