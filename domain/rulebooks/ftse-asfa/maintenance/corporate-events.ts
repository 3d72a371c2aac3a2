import { corporateActionReported } from '../../../market/corporate-action';
import { buyBackReported } from '../../../market/facts/buy-backs';
import { type CompanyEvent, companyEventReported } from '../../../market/facts/company-events';
import type { Named, SecurityId } from '../../../market/security';
import type { MaintenanceRun } from './routine';

const RESHAPING: readonly CompanyEvent['event'][] = [
  'takeover',
  'unconditional-takeover',
  'merger',
  'restructuring',
];

/** Whether a company has an action at this open, or has lately been party to a bid or a restructuring. */
export function hasCorporateEvent(routine: MaintenanceRun, security: SecurityId): boolean {
  const { family, day, parameters } = routine;
  const actions = [corporateActionReported, buyBackReported].flatMap((type) =>
    routine.news<Named>(type),
  );
  if (actions.some(({ data }) => data.security === security)) return true;
  const after = family.calendar.addTradingDays(day, -parameters.count('corporate-event-days') - 1);
  return family.record
    .table(companyEventReported)
    .between(after, day)
    .some(
      ({ data }) =>
        RESHAPING.includes(data.event) && [data.security, data.other?.security].includes(security),
    );
}
