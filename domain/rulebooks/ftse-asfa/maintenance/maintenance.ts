import { addDays, type MarketDate, monthOf } from '../../../calendar/market-date';
import { Decimal } from '../../../decimal';
import { indexSharesSet, iwfSet } from '../../../family/determinations';
import { bandedIwf } from '../../../family/float-bands';
import { followCorrections } from '../../../maintenance/corrected-figures';
import { keepLeaversOut } from '../../../maintenance/departures';
import { type EntryFigures, weighEntrants } from '../../../maintenance/figures';
import { sharesReported } from '../../../market/facts/shares';
import type { SecurityId } from '../../../market/security';
import { FamilyOutlook } from '../../../review/outlook';
import { backCalculationOn, openReviews } from '../../../review/review-status';
import { economicInterestReported } from '../facts/economic-interests';
import { listCodes, percent } from '../figures';
import { entryIwf, floatBands } from '../float-bands';
import { freeFloatOf } from '../free-float';
import { STATED } from '../indices';
import { measure } from '../measure';
import { isSemiAnnual } from '../review/dates';
import { preliminaries } from '../review/proposals';
import { REVIEWS } from '../review/review';
import { screen } from '../review/screens';
import { settingOf } from '../review/setting';
import type { MaintenanceRules, MaintenanceRun } from '../terms';
import { reclassifications } from './classifications';
import { demergers } from './demergers';
import { fastEntries } from './fast-entry';
import { FLOAT_FACTS, floatChanges } from './float-changes';
import { membersOf, sharesOn } from './members';
import { keepCounts, overfilled } from './places';
import { shareChanges } from './share-changes';
import { successions } from './successions';
import { suspensions } from './suspensions';
import { takeovers } from './takeovers';

/** What the ground rules call for between reviews. */
export const MAINTENANCE: MaintenanceRules = {
  outlook: (family, close) => new FamilyOutlook(family, close),
  open,
  plan(run) {
    const { record } = run.family;
    followCorrections(run, {
      shares: {
        facts: [sharesReported, economicInterestReported],
        on: (security, date) => sharesOn(run, security, date)?.toString(),
      },
      iwf: {
        facts: FLOAT_FACTS,
        on: (security, date) =>
          bandedIwf(
            freeFloatOf(record, security, date, run.parameters),
            floatBands(run.parameters),
          ),
      },
    });
    demergers(run);
    takeovers(run);
    suspensions(run);
    keepLeaversOut(run);
    successions(run);
    fastEntries(run);
    keepCounts(run);
    weighEntrants(run, (security, day) => entryFigures(run, security, day));
    shareChanges(run);
    floatChanges(run);
    reclassifications(run);
    prepareReview(run);
  },
  breaches: overfilled,
};

/** 6.6.1 C and Appendix A, for a company that joins the family on a day. */
function entryFigures(run: MaintenanceRun, security: SecurityId, day: MarketDate): EntryFigures {
  const { family } = run;
  const parameters = family.parametersOn(day);
  const float = freeFloatOf(family.record, security, day, parameters);
  return {
    shares: sharesOn(run, security, day),
    iwf: entryIwf(family, security, float, day),
    basis: { clause: '6.6.1 C', reason: `Enters with a free float of ${percent(float)}` },
  };
}

/** The opening members' figures, where a register of holders or Appendix A gives them. */
function open(run: MaintenanceRun): void {
  const { family, day } = run;
  const base = run.outlook.calculation;
  const members = new Set(STATED.flatMap((index) => [...membersOf(run, index, day)]));
  for (const security of members) {
    const { shares, float, iwf } = measure(family, base.market, security, run.parameters);
    const held = base.holding(security);
    const decided = (type: typeof indexSharesSet | typeof iwfSet): boolean =>
      family.table<unknown>(type).of(security, day).length > 0;
    if (shares && shares !== held.shares && !decided(indexSharesSet)) {
      const basis = { clause: 'Appendix A', reason: 'The imputed shares of its business unit' };
      run.determine(indexSharesSet, day, security, { shares: String(shares) }, basis);
    }
    if (!new Decimal(iwf).eq(held.iwf) && !decided(iwfSet)) {
      const basis = { clause: '6.6.1 C', reason: `Opens with a free float of ${percent(float)}` };
      run.determine(iwfSet, day, security, { iwf, countedOn: day }, basis);
    }
  }
  const unclassified = [...members].filter((each) => !base.market.classification(each, 'icb'));
  if (unclassified.length === 0) return;
  const codes = listCodes(unclassified.map((security) => run.named(security)));
  run.warn(`no ICB classification, and so in no sector index: ${codes}.`);
}

/** From a data date, the review takes effect within this many days, unless it is postponed. */
const REVIEW_DAYS = 31;

/** Once a semi-annual review's data has ended, its preliminary questions go on the docket. */
function prepareReview(run: MaintenanceRun): void {
  const { context, family, day, from } = run;
  if (!run.setting.isPublishing || run.setting.inHindsight) return;
  if (monthOf(from) === monthOf(day) && from > family.baseDate) return;
  const due = openReviews(family, REVIEWS, day, addDays(day, REVIEW_DAYS)).filter(
    ({ period, dataThrough, effective }) =>
      isSemiAnnual(period) && dataThrough < day && !backCalculationOn(family, effective),
  );
  for (const dates of due) {
    const setting = settingOf(context, dates);
    for (const proposal of preliminaries(setting, screen(setting))) run.raise(proposal);
  }
}
