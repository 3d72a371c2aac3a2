import { Decimal, sum } from '../../../decimal';
import { membershipChanged } from '../../../family/determinations';
import { indexOf, SECTORS } from '../indices';
import type { MaintenanceRun } from './morning';

/** More than rounded proportions can miss 1 by. */
const ROUNDING = '0.001';

/**
 * A change names an index, and its company may have entered, moved or been split since it was
 * determined. Each of this day's changes is made to mean what it meant then, so that a company is
 * wholly in the family or wholly out.
 */
export function adaptOvertakenChanges({ family, outlook, day }: MaintenanceRun): void {
  const all = outlook.pending(membershipChanged, day).map(({ data }) => data);
  const planned = outlook.placings(day, [...new Set(all.map(({ security }) => security))]);
  for (const [security, placing] of planned) {
    const changes = all.filter((each) => each.security === security);
    const joins = changes.filter(({ change }) => change === 'add');
    const total = sum(Object.values(placing).map((portion) => new Decimal(portion)));
    if (joins.length > 0 && total.minus(1).abs().lte(ROUNDING)) continue;

    const before = outlook.placings(outlook.from, [security]).get(security);
    if (before && joins.length === changes.length) {
      outlook.place(security, before, day, { clause: '2.4', reason: 'It has entered already' });
      continue;
    }
    // Otherwise the latest change has its way: the company is only where that one adds it.
    const { clause, reason } = changes.at(-1)!.basis;
    const added = joins.filter(({ basis }) => basis.clause === clause).map(({ index }) => index);
    const kept = SECTORS.filter((sector) => added.includes(indexOf(family, sector)));
    const meant = Object.fromEntries(kept.map((sector) => [sector, placing[sector]]));
    outlook.place(security, meant, day, { clause, reason });
  }
}
