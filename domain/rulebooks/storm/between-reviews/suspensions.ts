import { tradingStatusChanged } from '../../../market/security';
import { suspendedSince } from '../../../market/suspension';
import type { MaintenanceRun } from '../terms';

/** A suspended member's closes are not used (5.3.1), so a resumption that nobody recorded would go unseen. */
export function warnOfUnusedCloses(run: MaintenanceRun): void {
  const { family, outlook, day } = run;
  const { record } = family;
  const changed = record
    .table(tradingStatusChanged)
    .between(run.from, day)
    .map(({ data }) => data.security);
  for (const security of new Set([...outlook.calculation.market.suspensions.keys(), ...changed])) {
    const since = suspendedSince(record, security, day);
    if (!since || !run.isMember(security)) continue;
    const last = record.prices.lastClose(security, day);
    if (last?.date !== day || outlook.openingPrice(security, day)?.eq(last.close)) continue;
    run.warn(
      `${outlook.named(security, day).code} is suspended from ${since}, and keeps its last price although other closes are reported (5.3.1). If it trades again, record a resume.`,
    );
  }
}
