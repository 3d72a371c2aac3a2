import { earlier, later, type MarketDate } from '../../../calendar/market-date';
import type { MaintenanceRun } from '../terms';

/**
 * The last close known when a change is due to be announced. It is the same whenever that is done. For a
 * day beyond the notice, it is the last close so far.
 */
export function dataThrough({ family, from }: MaintenanceRun, day: MarketDate): MarketDate {
  const notice = family.parametersOn(day).count('change-notice-days');
  return later(earlier(family.calendar.addTradingDays(day, -notice - 1), from), family.baseDate);
}
