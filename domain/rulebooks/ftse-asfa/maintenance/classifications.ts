import { type MarketDate, monthOf } from '../../../calendar/market-date';
import type { TradingCalendar } from '../../../calendar/trading-calendar';
import { isInSector } from '../../../family/plan';
import { classificationReported } from '../../../market/facts/classifications';
import { ineligibility } from '../eligibility';
import { hasCorporateEvent } from './corporate-events';
import type { MaintenanceRun } from './routine';

/**
 * 4.2. The sector indices follow a new classification by themselves, on the date that the ICB
 * committee gave it. This checks that date, and that the member is still eligible (3.4).
 */
export function reclassifications(routine: MaintenanceRun): void {
  const { family, day, outlook, previous } = routine;
  for (const { date, data } of routine.news(classificationReported)) {
    const { security, code, scheme, value } = data;
    if (scheme !== 'icb' || !outlook.staysMember(security, day)) continue;
    const before = previous.market.classification(security, 'icb');
    const changesSector =
      before !== undefined &&
      family.plan.indices.some(
        ({ members }) =>
          members?.sector &&
          isInSector(members.sector, before) !== isInSector(members.sector, value),
      );
    if (
      changesSector &&
      !isPeriodic(family.calendar, date) &&
      !hasCorporateEvent(routine, security)
    ) {
      routine.warn(
        `${code} moves from ICB ${before} to ${value} on ${date}, which follows no month's end, third Friday or corporate event (4.2).`,
      );
    }
    const ruledOut = ineligibility(
      family,
      routine.closing,
      { security, member: true },
      day,
      (rule) => routine.isWaived(rule, security),
    );
    if (ruledOut) routine.proposeRemoval(security, `${ruledOut.reason} (${ruledOut.rule})`);
  }
}

/** 4.2.4 */
function isPeriodic(calendar: TradingCalendar, date: MarketDate): boolean {
  const day = calendar.onOrAfter(date);
  const close = calendar.previous(day);
  return monthOf(close) !== monthOf(day) || close === calendar.thirdFriday(monthOf(day));
}
