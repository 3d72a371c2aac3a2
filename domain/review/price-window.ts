import { parameterAmended } from '../family/determinations';
import type { Family } from '../family/family';

/** No methodology measures trading over more, but a committee may lengthen a window. */
const USUAL_MONTHS = 12;

/** No rule of the family has read a price from longer ago than this, unless it is a security's last. */
export function monthsOfPrices(family: Family): number {
  const amendments = family.table(parameterAmended).all();
  const windows = [
    ...Object.entries(family.plan.parameters),
    ...amendments.map(({ data }) => [data.name, data.value] as const),
  ].flatMap(([name, value]) => (name.endsWith('-months') ? Number(value) : []));
  return Math.max(USUAL_MONTHS, ...windows) + 1;
}
