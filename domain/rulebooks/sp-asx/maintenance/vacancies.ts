import type { MarketDate } from '../../../calendar/market-date';
import { membershipChanged } from '../../../family/determinations';
import { securityDelisted } from '../../../market/security';
import { indexOfSize, SIZES } from '../indices';
import { Screens } from '../screens';
import { surveyMarket } from '../survey';
import { reinstated } from './corrected-members';
import { Places } from './places';
import type { MaintenanceRun } from './routine';

/** The screens as they stand when a day's changes are due to be announced. This reads months of data. */
export function screensFor(routine: MaintenanceRun, day: MarketDate): Screens {
  const { context, family } = routine;
  const through = routine.dataThrough(day);
  const survey = surveyMarket(context, context.calculationAt(through).market, through, day);
  const inFamily = new Set(SIZES.flatMap((size) => [...routine.members(size, routine.eve(day))]));
  return new Screens(family, survey, inFamily, routine.day);
}

/**
 * After a day's changes of members, from the innermost index out: each takes in the one before it,
 * fills the places that fell vacant, and sheds what it has no room for.
 */
export function keepSizes(routine: MaintenanceRun, day: MarketDate): void {
  if (!membersChange(routine, day)) return;
  let screens: Screens | undefined;
  let inner: Places | undefined;
  for (const size of SIZES) {
    const places = new Places(routine, size, day, () => (screens ??= screensFor(routine, day)));
    if (places.before.size === 0) continue;
    places.settle(inner);
    inner = places;
  }
}

function membersChange(routine: MaintenanceRun, day: MarketDate): boolean {
  const eve = routine.eve(day);
  const { family } = routine;
  const delistings = family.record.table(securityDelisted).between(routine.closeBefore, eve);
  return (
    routine.pending(membershipChanged, day).some(({ date }) => date > eve) ||
    delistings.some(({ data }) => routine.lastDay(data.security) === eve) ||
    (day === routine.day && membersWereCorrected(routine))
  );
}

function membersWereCorrected(routine: MaintenanceRun): boolean {
  return (
    routine.late(securityDelisted).length > 0 ||
    SIZES.some((size) => reinstated(routine, indexOfSize(routine.family, size)).length > 0)
  );
}
