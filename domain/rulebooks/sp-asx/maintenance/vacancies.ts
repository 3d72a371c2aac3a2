import { addDays, type MarketDate } from '../../../calendar/market-date';
import { membershipChanged } from '../../../family/determinations';
import { marketAt } from '../../../maintenance/markets';
import { delistingsBetween } from '../../../market/succession';
import { indexOfSize, type Size, SIZES } from '../indices';
import { Screens } from '../screens';
import { surveyMarket } from '../survey';
import type { MaintenanceRun } from '../terms';
import { boundsOf, isResuming } from './bounds';
import { dataThrough } from './data-through';
import { Places } from './places';

/** The screens as they stand when a day's changes are due to be announced. This reads months of data. */
export function screensFor(run: MaintenanceRun, day: MarketDate): Screens {
  const { context, family, outlook } = run;
  const through = dataThrough(run, day);
  const survey = surveyMarket(context, marketAt(run, through), through, day);
  const inFamily = new Set(SIZES.flatMap((size) => [...outlook.members(size, run.eve(day))]));
  return new Screens(family, survey, inFamily, run.day);
}

/**
 * After a day's changes of members, from the innermost index out: each takes in the one before it,
 * fills its vacant places, and sheds what it has no room for.
 */
export function keepSizes(run: MaintenanceRun, day: MarketDate): void {
  const sizes = SIZES.filter(
    (size) => run.outlook.calculation.members(indexOfSize(run.family, size)).size > 0,
  );
  if (!membersChange(run, day) && !sizes.some((size) => isOutOfBounds(run, size, day))) return;
  let screens: Screens | undefined;
  let inner: Places | undefined;
  for (const size of sizes) {
    const places = new Places(run, size, day, () => (screens ??= screensFor(run, day)));
    places.settle(inner);
    inner = places;
  }
}

function membersChange(run: MaintenanceRun, day: MarketDate): boolean {
  const { family, outlook } = run;
  const eve = run.eve(day);
  const delistings = delistingsBetween(family.record, addDays(run.from, -1), eve);
  return (
    outlook.pending(membershipChanged, day).some(({ date }) => date > eve) ||
    delistings.some(({ data }) => outlook.lastDay(data.security) === eve)
  );
}

/** A place that was left vacant, or overfilled, is made good as soon as the rule applies to it. */
function isOutOfBounds(run: MaintenanceRun, size: Size, day: MarketDate): boolean {
  const index = indexOfSize(run.family, size);
  const mayResume = isResuming(run, index, run.eve(day)) && !isResuming(run, index, day);
  if ((day > run.day && !mayResume) || run.exceptionFor('index-size', { index }, day)) return false;
  const { least, most } = boundsOf(run, size, day);
  const count = run.outlook.members(size, day).size;
  return count < least || count > most;
}
