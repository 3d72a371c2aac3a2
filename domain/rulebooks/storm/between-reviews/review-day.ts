import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { corporateActionReported } from '../../../market/corporate-action';
import { freeFloatReported } from '../../../market/facts/iwf';
import { sharesReported } from '../../../market/facts/shares';
import { percent } from '../../../review/figures';
import type { ConcludedReview } from '../../../review/review';
import type { MaintenanceRun } from './morning';
import { delayedChanges } from './share-changes';

// A review is approved before the 20th, but takes the shares and floats of the month's end. These
// bring it up to date on its day of effect, with whatever was recorded after it ran.

/** The shares on issue at this day's open (4.8). They overtake any change that was still waiting. */
export function settleShares(morning: MaintenanceRun, review: ConcludedReview): void {
  const { outlook, day } = morning;
  const waiting = delayedChanges(morning);
  const unsettled = [
    ...morning.newsSince(review, sharesReported),
    ...morning.newsSince(review, corporateActionReported),
    ...outlook.pending(indexSharesSet).filter(({ data }) => !data.basis.review),
  ];
  for (const security of new Set(unsettled.map(({ data }) => data.security))) {
    if (!morning.sectorOf(security) || morning.isWaived('4.8', security)) continue;
    const quoted = outlook.quotedShares(security, day);
    if (quoted === undefined || outlook.isDecided(indexSharesSet, security, day)) continue;
    const overtaken = waiting
      .filter(
        (each) => each.data.security === security && outlook.sharesSetBy(each, day) !== quoted,
      )
      .map(({ date }) => date);
    const reason = `${quoted} shares are on issue at the open of ${day}`;
    for (const date of outlook.shares(security, day) === quoted ? overtaken : [day, ...overtaken]) {
      outlook.determine(indexSharesSet, date, {
        ...outlook.named(security, date),
        shares: String(quoted),
        countedOn: day,
        basis: { clause: '4.8', reason },
      });
    }
  }
}

/** The floats of the day before (2.7, 4.9). One that is now too small removes its company after all. */
export function settleFloats(morning: MaintenanceRun, review: ConcludedReview): void {
  const { family, outlook, parameters, day } = morning;
  const eve = family.calendar.previous(day);
  const reports = morning.newsSince(review, freeFloatReported);
  for (const security of new Set(reports.map(({ data }) => data.security))) {
    if (!morning.sectorOf(security) || morning.isWaived('4.9', security)) continue;
    if (outlook.isDecided(iwfSet, security, day)) continue;
    const iwf = outlook.freeFloat(security, eve);
    const isMember = morning.wasMember(security);
    // Left to itself, an entrant would take a float that is reported for this day.
    if (isMember && iwf === outlook.iwf(security, day)) continue;

    const rule = isMember ? '4.6-float' : '2.3-float';
    const least = parameters.decimal(isMember ? 'exit-float' : 'entry-float');
    const isSpared =
      morning.isWaived(rule, security) ||
      outlook.calculation.market.suspensions.has(security) ||
      review.departures.some((each) => each.security === security);
    const reason = `Free float was ${percent(iwf)} on ${eve}`;
    if (least.gt(iwf) && !isSpared) outlook.place(security, {}, day, { clause: rule, reason });
    else
      outlook.determine(iwfSet, day, {
        ...outlook.named(security, day),
        iwf,
        basis: { clause: '4.9', reason },
      });
  }
}
