import type { Calculation } from '../../../calculation/calculation';
import type { MarketDate } from '../../../calendar/market-date';
import type { Recorded } from '../../../event';
import {
  type Determined,
  indexSharesSet,
  iwfSet,
  membershipChanged,
} from '../../../family/determinations';
import { someOf } from '../../../review/figures';
import { openReviews } from '../../../review/review-status';
import type { Maintenance } from '../../rulebook';
import { indexOfSize, SIZES } from '../indices';
import { QUARTERLY_REVIEW } from '../review';
import { followFreeFloat, takeRegisteredFloat } from './float-events';
import { isKeepingSize } from './places';
import { removeEndedCompanies } from './removals';
import { referRestructurings } from './restructurings';
import { isRoutine, MaintenanceRun } from './routine';
import { followShareChanges } from './share-changes';
import { keepSizes } from './vacancies';
import type { Family, RulebookContext } from '../terms';

/** Opening members take their IWFs from the register of holders, where there is one. */
export function begin(context: RulebookContext, base: Calculation): Maintenance {
  const { family } = context;
  const { baseDate, record } = family;
  const routine = new MaintenanceRun(context, base, baseDate);
  const indices = SIZES.map((size) => indexOfSize(family, size))
    .map((index) => ({ index, members: [...base.members(index).keys()] }))
    .filter(({ members }) => members.length > 0);
  for (const security of new Set(indices.flatMap(({ members }) => members)))
    takeRegisteredFloat(routine, security, baseDate);

  indices.slice(1).forEach(({ index }, at) => {
    const inner = indices[at]!;
    const codes = inner.members
      .filter((security) => !base.members(index).has(security))
      .map((security) => record.securities.on(security, baseDate).code);
    if (codes.length === 0) return;
    routine.warnings.push(
      `${index} opens without these members of ${inner.index}, and takes them in at the next change of members: ${someOf(codes)}.`,
    );
  });
  routine.warnings.push(...undividedSegments(family, base));
  return routine.outcome();
}

/** An index that is one index less another is the whole of the first while the second is empty. */
function undividedSegments({ plan }: Family, base: Calculation): string[] {
  return plan.indices.flatMap(({ id, members }) => {
    const [whole, less] = [members?.of[0], members?.except?.[0]];
    if (!less || base.members(id).size === 0 || base.members(less).size > 0) return [];
    return [`${id} holds all of ${whole}, as ${less} has no members to leave out.`];
  });
}

/**
 * The changes within a quarter. Until they count they are worked out afresh each day, so that they
 * follow corrected facts. Only the choice of a replacement is kept, for as long as it is needed.
 */
export function maintain(
  context: RulebookContext,
  day: MarketDate,
  previous: Calculation,
): Maintenance {
  const routine = new MaintenanceRun(context, previous, day);
  const days = daysAhead(routine);
  const coming = days.flatMap((each): Recorded<Determined>[] => [
    ...routine.recordedFor(membershipChanged, each),
    ...routine.recordedFor(indexSharesSet, each),
    ...routine.recordedFor(iwfSet, each),
  ]);
  for (const event of coming) if (isRoutine(event) && !isKeepingSize(event)) routine.giveUp(event);

  for (const each of days) {
    removeEndedCompanies(routine, each);
    keepSizes(routine, each);
    followShareChanges(routine, each);
    followFreeFloat(routine, each);
  }
  referRestructurings(routine);
  return routine.outcome();
}

/** The period of notice. Nobody knows the members beyond a review that is not yet approved. */
function daysAhead({ family, day, notice }: MaintenanceRun): MarketDate[] {
  const last = family.calendar.addTradingDays(day, notice);
  const [open] = openReviews(family, QUARTERLY_REVIEW, day, last);
  return family.calendar.tradingDays(day, last).filter((each) => !open || each < open.effective);
}
