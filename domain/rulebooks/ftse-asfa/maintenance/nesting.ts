import type { MarketDate } from '../../../calendar/market-date';
import { membershipChanged } from '../../../family/determinations';
import { nestedAround } from '../../../family/index-structure';
import { isDiscretionary } from '../../../review/review-determinations';
import { indexId } from '../indices';
import { RULES } from '../rules';
import type { MaintenanceRun } from '../terms';

/** A review names indices, and a company may have moved between them since it was approved. */
export function reconcileWithReview(run: MaintenanceRun, day: MarketDate): void {
  const { family, outlook } = run;
  const [large, mid, all] = (['50', 'mid-150', 'all'] as const).map((each) =>
    indexId(family, each),
  ) as [string, string, string];
  const reviewed = outlook
    .recorded(membershipChanged)
    .filter(({ date, data }) => date === day && data.basis.review);
  for (const { data } of reviewed) {
    const { security, index, change } = data;
    const holds = (each: string, on = day): boolean =>
      outlook.portion(each, security, on) !== undefined;
    if (index === large && holds(mid)) {
      const isPlaced = reviewed.some(
        (each) =>
          each.data.security === security && each.data.index === mid && each.data.change === 'add',
      );
      if (change === 'add' ? holds(large) : !isPlaced && !holds(large, run.eve(day)))
        run.move(
          security,
          mid,
          day,
          { change: 'remove' },
          {
            clause: '6.7.4',
            reason: `The review has it ${change === 'add' ? 'in the Large Cap 50' : 'leave the 200'}`,
          },
        );
    }
    if (
      index === all &&
      change === 'remove' &&
      !isDiscretionary(data.basis) &&
      [large, mid, indexId(family, '100')].some((each) => holds(each))
    )
      run.move(
        security,
        all,
        day,
        { change: 'add' },
        { clause: '6.7.9', reason: 'It has joined a larger index since the review' },
      );
  }
}

/** A decision names only the indices that a company then lacked. If it has left the others since, it rejoins them. */
export function nestInclusions(run: MaintenanceRun, day: MarketDate): void {
  const { family, outlook } = run;
  for (const { date, data } of outlook.recorded(membershipChanged)) {
    const { security, index, change, basis } = data;
    if (date !== day || change !== 'add' || !isDiscretionary(basis)) continue;
    if (run.isMember(security, run.eve(day)) || !outlook.portion(index, security, day)) continue;
    const why = { clause: '7.2.2', reason: `It is in ${index}` };
    for (const outer of nestedAround(family, RULES.nested!, index)) {
      if (outlook.calculation.members(outer).size > 0 && !outlook.portion(outer, security, day))
        run.move(security, outer, day, { change: 'add' }, why);
    }
  }
}
