import { later, type MarketDate } from '../../../calendar/market-date';
import type { MaintenanceRun } from '../terms';

/** The last close known when a change is due to be announced. It is the same whenever that is done. */
export function dataThrough({ family }: MaintenanceRun, day: MarketDate): MarketDate {
  const notice = family.parametersOn(day).count('change-notice-days');
  return later(family.calendar.addTradingDays(day, -notice - 1), family.baseDate);
}
