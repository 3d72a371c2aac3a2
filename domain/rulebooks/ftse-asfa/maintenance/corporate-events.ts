import type { MarketDate } from '../../../calendar/market-date';
import { corporateActionReported } from '../../../market/corporate-action';
import { buyBackReported } from '../../../market/facts/buy-backs';
import { type CompanyEvent, companyEventReported } from '../../../market/facts/company-events';
import { actionsOf } from '../../../market/price-history';
import type { Named, SecurityId } from '../../../market/security';
import type { MaintenanceRun } from '../terms';

const RESHAPING: readonly CompanyEvent['event'][] = [
  'takeover',
  'unconditional-takeover',
  'merger',
  'scheme',
  'restructuring',
];

/** Whether a company has an action at the open on a date, or had lately been party to a bid or a restructuring. */
export function hasCorporateEvent(
  { family, parameters }: MaintenanceRun,
  security: SecurityId,
  date: MarketDate,
): boolean {
  const { record, calendar } = family;
  const day = calendar.onOrAfter(date);
  const actions = [corporateActionReported, buyBackReported].flatMap((type) =>
    record.table<Named>(type).between(calendar.previous(day), day),
  );
  if (actions.some(({ data }) => data.security === security)) return true;
  if (
    actionsOf(record, security, calendar.previous(day), day).some(
      ({ data }) => data.action === 'issue',
    )
  )
    return true;
  const after = calendar.addTradingDays(day, -parameters.count('corporate-event-days') - 1);
  return record
    .table(companyEventReported)
    .between(after, day)
    .some(
      ({ data }) =>
        RESHAPING.includes(data.event) && [data.security, data.other?.security].includes(security),
    );
}
