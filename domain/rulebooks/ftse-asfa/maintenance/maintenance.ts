import type { Calculation } from '../../../calculation/calculation';
import { addDays, type MarketDate, monthOf } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { companyEventReported } from '../../../market/facts/company-events';
import { backCalculationOn, openReviews } from '../../../review/review-status';
import type { Maintenance } from '../../rulebook';
import { listCodes, percent } from '../figures';
import { indexId, STATED } from '../indices';
import { measure } from '../measure';
import { isSemiAnnual } from '../review/dates';
import { preliminaries } from '../review/proposals';
import { REVIEWS } from '../review/review';
import { screen } from '../review/screens';
import { settingOf } from '../review/setting';
import { reclassifications } from './classifications';
import { demergers } from './demergers';
import { fastEntries } from './fast-entry';
import { floatChanges } from './float-changes';
import { MaintenanceRun } from './routine';
import { shareChanges } from './share-changes';
import { suspensions } from './suspensions';
import { takeovers } from './takeovers';
import type { RulebookContext } from '../terms';

/** What the ground rules call for between reviews. Each step sees what those before it determined. */
export function maintain(
  context: RulebookContext,
  day: MarketDate,
  previous: Calculation,
): Maintenance {
  const routine = new MaintenanceRun(context, day, previous);
  demergers(routine);
  takeovers(routine, routine.news(companyEventReported));
  suspensions(routine);
  shareChanges(routine);
  floatChanges(routine);
  reclassifications(routine);
  fastEntries(routine);
  prepareReview(routine);
  return routine.result;
}

/** The opening members' figures, where a register of holders or Appendix A gives them. */
export function begin(context: RulebookContext, base: Calculation): Maintenance {
  const { family } = context;
  const day = family.baseDate;
  const routine = new MaintenanceRun(context, day, base);
  const members = new Set(
    STATED.flatMap((index) => [...base.members(indexId(family, index)).keys()]),
  );
  for (const security of members) {
    const { shares, float, iwf } = measure(family, base.market, security, routine.parameters);
    const [named, held] = [routine.named(security), base.holding(security)];
    const decided = (type: typeof indexSharesSet | typeof iwfSet): boolean =>
      family.table<unknown>(type).of(security, day).length > 0;
    if (shares && shares !== held.shares && !decided(indexSharesSet)) {
      const basis = { clause: 'Appendix A', reason: 'The imputed shares of its business unit' };
      routine.revise(indexSharesSet, day, { ...named, shares: String(shares), basis });
    }
    if (!new Decimal(iwf).eq(held.iwf) && !decided(iwfSet)) {
      const basis = { clause: '6.6.1 C', reason: `Opens with a free float of ${percent(float)}` };
      routine.revise(iwfSet, day, { ...named, iwf, basis });
    }
  }
  const unclassified = [...members].filter((each) => !base.market.classification(each, 'icb'));
  if (unclassified.length > 0) {
    const codes = listCodes(unclassified.map((security) => routine.named(security)));
    routine.warn(`no ICB classification, and so in no sector index: ${codes}.`);
  }
  takeovers(routine, family.record.table(companyEventReported).between(addDays(day, -1), day));
  return routine.result;
}

/** From a data date, the review takes effect within this many days, unless it is postponed. */
const REVIEW_DAYS = 31;

/** Once a semi-annual review's data has ended, its preliminary questions go on the docket. */
function prepareReview(routine: MaintenanceRun): void {
  const { context, family, day, outlook } = routine;
  if (monthOf(outlook.from) === monthOf(day) && outlook.from > family.baseDate) return;
  const due = openReviews(family, REVIEWS, day, addDays(day, REVIEW_DAYS)).filter(
    ({ period, dataThrough, effective }) =>
      isSemiAnnual(period) && dataThrough < day && !backCalculationOn(family, effective),
  );
  for (const dates of due) {
    const setting = settingOf(context, dates);
    routine.raise(preliminaries(setting, screen(setting)));
  }
}
