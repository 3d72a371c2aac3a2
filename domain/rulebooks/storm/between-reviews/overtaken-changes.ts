import { Decimal, sum } from '../../../decimal';
import { membershipChanged } from '../../../family/determinations';
import { indexOf, type Placing, SECTORS } from '../indices';
import type { MaintenanceRun } from '../terms';
import { place } from './placing';

/** More than rounded proportions can miss 1 by. */
const ROUNDING = '0.001';

/**
 * A change names an index, and its company may have entered, moved or been split since it was
 * determined. Each of this day's changes is made to mean what it meant then, so that a company is
 * wholly in the family or wholly out.
 */
export function adaptOvertakenChanges(run: MaintenanceRun): void {
  const { family, outlook, day } = run;
  const all = outlook.pending(membershipChanged, day).map(({ data }) => data);
  const planned = outlook.placings(day, [...new Set(all.map(({ security }) => security))]);
  for (const [security, placing] of planned) {
    const changes = all.filter((each) => each.security === security);
    const joins = changes.filter(({ change }) => change === 'add');
    if (joins.length > 0 && isWhole(placing)) continue;

    const before = outlook.placings(outlook.from, [security]).get(security);
    if (before && joins.length === changes.length) {
      place(run, security, before, day, { clause: '2.4', reason: 'It has entered already' });
      continue;
    }
    // Otherwise the latest change has its way: the company is only where that one adds it.
    const { clause, reason } = changes.at(-1)!.basis;
    const added = joins.filter(({ basis }) => basis.clause === clause).map(({ index }) => index);
    const kept = SECTORS.filter((sector) => added.includes(indexOf(family, sector)));
    const meant = Object.fromEntries(kept.map((sector) => [sector, placing[sector]]));
    place(run, security, meant, day, { clause, reason });
  }
}

/** The companies that this day's changes leave partly in the family, in words. */
export function partlyPlaced({ outlook, day }: MaintenanceRun): string[] {
  const moved = new Set(outlook.pending(membershipChanged, day).map(({ data }) => data.security));
  return [...outlook.placings(day, [...moved])]
    .filter(([, placing]) => !isWhole(placing))
    .map(
      ([security]) =>
        `The portions of ${outlook.named(security, day).code} do not sum to 1 on ${day} (2.4).`,
    );
}

const isWhole = (placing: Placing): boolean =>
  sum(Object.values(placing).map((portion) => new Decimal(portion)))
    .minus(1)
    .abs()
    .lte(ROUNDING);
