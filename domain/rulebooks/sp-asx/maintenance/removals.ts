import { NO_DATE, later, type MarketDate } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import { membershipChanged } from '../../../family/determinations';
import { type CompanyEvent, companyEventReported } from '../../../market/facts/company-events';
import type { SecurityId } from '../../../market/security';
import { isDiscretionary } from '../../../review/review-determinations';
import { type Ending, endingBy, endingOf } from '../company-standing';
import { indexOfSize } from '../indices';
import { isExcluded } from './places';
import { isRoutine, type MaintenanceRun } from './routine';

/** Removes the members that are acquired or in administration, and stops such companies joining. */
export function removeEndedCompanies(routine: MaintenanceRun, day: MarketDate): void {
  const { family } = routine;
  callOffEntries(routine, day);
  for (const news of recentNews(routine)) {
    const ending = endingOf(family, news);
    if (!ending || removalDay(routine, news, ending) !== day) continue;
    const { security } = news.data;
    if (!hasEnded(routine, security, day)) continue;
    const basis = { clause: ending.rule, reason: ending.reason, facts: [news.position] };
    for (const size of routine.sizesHolding(security, day)) {
      const index = indexOfSize(family, size);
      routine.rule(membershipChanged, day, security, { index, change: 'remove' }, basis);
    }
  }
}

/** News is never read ahead of its date. The first run also reads what came before the base date. */
function recentNews(routine: MaintenanceRun): Recorded<CompanyEvent>[] {
  const { family, from, day, notice } = routine;
  const since =
    from <= family.baseDate ? NO_DATE : family.calendar.addTradingDays(from, -notice - 1);
  const recent = family.record.table(companyEventReported).between(since, day);
  return [...new Set([...routine.late(companyEventReported), ...recent])];
}

/** A company in administration leaves after that day's close. An acquired one leaves with notice. */
function removalDay(
  routine: MaintenanceRun,
  news: Recorded<CompanyEvent>,
  { rule }: Ending,
): MarketDate {
  const { calendar, baseDate } = routine.family;
  const notice = rule === 'acquisition' ? Math.max(1, routine.notice) : 1;
  const day = calendar.addTradingDays(news.date, notice);
  const isNew = routine.from <= baseDate || routine.late(companyEventReported).includes(news);
  return isNew || day > routine.from ? later(day, routine.day) : day;
}

function hasEnded(routine: MaintenanceRun, security: SecurityId, day: MarketDate): boolean {
  const ending = endingBy(routine.family, security, routine.day);
  return ending !== undefined && !routine.isWaived(ending.rule, security, day);
}

/** Between the choice of an entrant and its entry, news or a ruling may have made it unfit. */
function callOffEntries(routine: MaintenanceRun, day: MarketDate): void {
  const { family } = routine;
  for (const entry of routine.recordedFor(membershipChanged, day)) {
    const { security, index, change, basis } = entry.data;
    if (change !== 'add' || isDiscretionary(basis)) continue;
    const isUnfit =
      hasEnded(routine, security, day) ||
      family.eligibility(security, day)?.data.eligible === false;
    const isNeedless = (): boolean =>
      routine.membersOf(index, routine.eve(day)).has(security) && basis.clause !== 'nesting';
    const isOvertaken = isRoutine(entry) && (isExcluded(routine, security, day) || isNeedless());
    if (isUnfit || isOvertaken) routine.giveUp(entry);
  }
}
