import { addDays } from '../../calendar/market-date';
import { importedLevels } from '../../publication/imported-levels';
import type { CheckedDay } from '../checked-day';
import { exceeds, figure, moved, sizeOf, sizeOfFall } from '../figures';
import type { Suspicion } from '../finding';

/** An index that is taken over, and whose first level is far from the last that was published elsewhere. */
export function* brokenSeams(day: CheckedDay): Generator<Suspicion> {
  const { family, date } = day;
  if (date !== family.baseDate || family.plan.method !== 'divisor') return;
  const from = addDays(date, -day.threshold('check-gap-days'));
  for (const { plan, level } of day.indices) {
    const last = importedLevels(family, { index: plan.id, variant: 'price' }, from).at(-1);
    const before = Number(last?.data.level);
    if (!last || !exceeds(sizeOf(level / before), sizeOfFall(day.threshold('check-move'))))
      continue;
    yield {
      check: 'index-move',
      evidence: `${plan.id} ${figure(before)} ${figure(level)}`,
      what: `${plan.id} ${moved(level / before)}, from its imported level of ${last.data.level} on ${last.date} to ${figure(level)}.`,
      cause: plan.baseDivisor
        ? 'the divisor or the opening shares are in another unit'
        : 'the base value is not that of the imported series',
      effect: { index: plan.id, points: level - before, level: before },
    };
  }
}
