import type { MarketDate } from '../../../calendar/market-date';
import { followCorrections } from '../../../maintenance/corrected-figures';
import { keepLeaversOut } from '../../../maintenance/departures';
import {
  openWithRegisteredFloats,
  registeredFloat,
  weighEntrants,
} from '../../../maintenance/figures';
import { passPlacesOn } from '../../../maintenance/successors';
import { stakeReported } from '../../../market/facts/holders';
import { freeFloatReported } from '../../../market/facts/iwf';
import { sharesReported } from '../../../market/facts/shares';
import { someOf } from '../../../review/figures';
import { isDiscretionary } from '../../../review/review-determinations';
import { openReviews } from '../../../review/review-status';
import { freeFloatOn } from '../../../review/free-float';
import { indexOfSize, SIZES } from '../indices';
import { Outlook } from '../outlook';
import { QUARTERLY_REVIEW } from '../review';
import { isStock } from '../survey';
import type { MaintenanceRules, MaintenanceRun } from '../terms';
import { boundsOf } from './bounds';
import { followFreeFloat } from './float-events';
import { removeEndedCompanies } from './removals';
import { referRestructurings } from './restructurings';
import { followShareChanges } from './share-changes';
import { keepSizes } from './vacancies';

/** The changes within a quarter. A run looks as far ahead as their notice, to announce them in time. */
export const MAINTENANCE: MaintenanceRules = {
  outlook: (family, close) => new Outlook(family, close),
  open,

  plan(run) {
    const days = daysAhead(run);
    followCorrections(run, {
      shares: {
        facts: [sharesReported],
        on: (security, date) => run.outlook.quotedShares(security, date)?.toString(),
      },
      iwf: {
        facts: [freeFloatReported, stakeReported],
        on: (security, date) => freeFloatOn(run.family, security, date).fraction,
      },
    });
    removeEndedCompanies(run);
    keepLeaversOut(run);
    passPlacesOn(run, 'restructuring', (security, day) => {
      const listing = run.family.record.securities.get(security);
      const isEligible = run.family.eligibility(security, day)?.data.eligible ?? isStock(listing);
      return isEligible ? undefined : 'It is not an eligible stock';
    });
    for (const day of days) keepSizes(run, day);
    weighEntrants(
      run,
      (security, day) => registeredFloat(run, security, day, 'iwf'),
      isDiscretionary,
    );
    followShareChanges(run, days);
    followFreeFloat(run, days);
    referRestructurings(run);
  },

  foresee(run, day) {
    if (day > run.day && !daysAhead(run).includes(day)) keepSizes(run, day);
  },

  breaches(run, day) {
    if (!daysAhead(run).includes(day)) return [];
    const inUse = SIZES.map((size) => ({ size, members: run.outlook.members(size, day) })).filter(
      ({ members }) => members.size > 0,
    );
    return inUse.flatMap(({ size, members }, at) => {
      const index = indexOfSize(run.family, size);
      const { most } = boundsOf(run, size, day);
      const inner = [...(inUse[at - 1]?.members ?? [])].filter((each) => !members.has(each));
      const joins = inner.filter(
        (each) =>
          !run.outlook.calculation.members(indexOfSize(run.family, inUse[at - 1]!.size)).has(each),
      );
      return [
        members.size > most &&
          !run.exceptionFor('index-size', { index }, day) &&
          `${index} holds ${members.size} companies in ${most} places on ${day}, as none of them can be made to leave (index-size).`,
        joins.length > 0 &&
          `${index} lacks ${someOf(joins.map((each) => run.named(each, day).code))} on ${day}, although an index within it has them (nesting).`,
      ].filter((breach) => breach !== false);
    });
  },
};

/** Opening members take their IWFs from the register of holders, where there is one. */
function open(run: MaintenanceRun): void {
  const { family } = run;
  const base = run.outlook.calculation;
  const indices = SIZES.map((size) => indexOfSize(family, size))
    .map((index) => ({ index, members: [...base.members(index).keys()] }))
    .filter(({ members }) => members.length > 0);
  openWithRegisteredFloats(run, 'iwf');

  indices.slice(1).forEach(({ index }, at) => {
    const inner = indices[at]!;
    const codes = inner.members
      .filter((security) => !base.members(index).has(security))
      .map((security) => run.named(security).code);
    if (codes.length === 0) return;
    run.warn(
      `${index} opens without these members of ${inner.index}, and takes them in at the next change of members: ${someOf(codes)}.`,
    );
  });
  // An index that is one index less another is the whole of the first while the second is empty.
  for (const { id, members } of family.plan.indices) {
    const [whole, less] = [members?.of[0], members?.except?.[0]];
    if (less && base.members(id).size > 0 && base.members(less).size === 0)
      run.warn(`${id} holds all of ${whole}, as ${less} has no members to leave out.`);
  }
}

/** The period of notice. Nobody knows the members beyond a review that is not yet approved. */
function daysAhead({ family, day, parameters }: MaintenanceRun): MarketDate[] {
  const last = family.calendar.addTradingDays(day, parameters.count('change-notice-days'));
  const [open] = openReviews(family, QUARTERLY_REVIEW, day, last);
  return family.calendar.tradingDays(day, last).filter((each) => !open || each < open.effective);
}
