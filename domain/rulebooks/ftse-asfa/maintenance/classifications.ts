import { addDays, type MarketDate, monthOf } from '../../../calendar/market-date';
import type { TradingCalendar } from '../../../calendar/trading-calendar';
import type { Recorded } from '../../../event';
import { isInSector } from '../../../family/plan';
import { includedOn, reviewedThrough } from '../../../maintenance/standing';
import { knownOn } from '../../../maintenance/timing';
import { type Classification, classificationReported } from '../../../market/facts/classifications';
import { ineligibility } from '../eligibility';
import type { MaintenanceRun } from '../terms';
import { hasCorporateEvent } from './corporate-events';
import { isSetAside } from './members';
import { proposeRemoval } from './referrals';

/**
 * 4.2. The sector indices follow a new classification by themselves, on the date that the ICB
 * committee gave it. This checks that date, and that the member is still eligible (3.4).
 */
export function reclassifications(run: MaintenanceRun): void {
  const { family, day, outlook, cases } = run;
  for (const security of cases.concerned([classificationReported], day)) {
    const fact = cases.facts(classificationReported, security, day).findLast(isIcb);
    if (!fact || !outlook.staysMember(security, day) || fact.date <= reviewedThrough(run)) continue;
    if (knownOn(run, fact) > run.from) checkDate(run, fact);
    const ruledOut = ineligibility(
      family,
      { classification: () => fact.data.value },
      { security, member: true },
      day,
      (rule) => isSetAside(run, rule, security, day),
    );
    if (ruledOut && fact.date > includedOn(run, security))
      proposeRemoval(run, fact, `${ruledOut.reason} (${ruledOut.rule})`);
  }
}

const isIcb = ({ data }: Recorded<Classification>): boolean => data.scheme === 'icb';

function checkDate(run: MaintenanceRun, { date, data }: Recorded<Classification>): void {
  const { record, plan, calendar } = run.family;
  const { security, code, value } = data;
  const before = record
    .table(classificationReported)
    .of(security, addDays(date, -1))
    .findLast(isIcb)?.data.value;
  const changesSector =
    before !== undefined &&
    plan.indices.some(
      ({ members }) =>
        members?.sector && isInSector(members.sector, before) !== isInSector(members.sector, value),
    );
  if (!changesSector || isPeriodic(calendar, date) || hasCorporateEvent(run, security, date))
    return;
  run.warn(
    `${code} moves from ICB ${before} to ${value} on ${date}, which follows no month's end, third Friday or corporate event (4.2).`,
  );
}

/** 4.2.4 */
function isPeriodic(calendar: TradingCalendar, date: MarketDate): boolean {
  const day = calendar.onOrAfter(date);
  const close = calendar.previous(day);
  return monthOf(close) !== monthOf(day) || close === calendar.thirdFriday(monthOf(day));
}
