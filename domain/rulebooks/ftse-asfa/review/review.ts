import { type MarketDate, NO_DATE } from '../../../calendar/market-date';
import { sum } from '../../../decimal';
import { AUSTRALIA } from '../../../market/security';
import type { Evidence, ReviewDates, ReviewResult } from '../../../review/review';
import { listCodes, percent } from '../figures';
import { indexId, STATED } from '../indices';
import { reviewDates } from './dates';
import { membershipRows, membershipsAfter } from './membership-rows';
import { earlyRemovals, eligibilityRulings } from './proposals';
import { screen, type Screening } from './screens';
import { Selector } from './selection';
import { type Setting, settingOf } from './setting';
import { weightRows } from './weight-rows';
import type { Family, ReviewRules, RulebookContext } from '../terms';

export const REVIEWS: ReviewRules = { dates: reviewDates, run: runReview, pricesFrom };

/** Companies are ranked at one close. Only 6.3.3 looks further back, at the Small Cap index. */
function pricesFrom(
  family: Family,
  { dataThrough, effective }: ReviewDates,
): MarketDate | undefined {
  if (family.parametersOn(effective).text('size-adjustment') === 'small-cap') return undefined;
  return family.pricedDays(NO_DATE, dataThrough).at(-1);
}

/** Rule 6, from the screens to the new members and their weights. */
function runReview(context: RulebookContext, dates: ReviewDates): ReviewResult {
  const setting = settingOf(context, dates);
  const screening = screen(setting);
  const { candidates, companies, hurdles } = screening;
  const selections = new Selector(setting, screening).select();
  const after = membershipsAfter(setting, screening, selections);
  return {
    rows: [
      ...membershipRows(setting, screening, selections, after),
      ...weightRows(setting, candidates, after),
    ],
    evidence: evidenceOf(screening),
    figures: {
      companies: String(companies.length),
      'full-capitalisation': sum(companies.map(({ fullCap }) => fullCap)).toString(),
      'entry-cut-off': hurdles.cutOffs.entry.fullCap.toString(),
      'exit-cut-off': hurdles.cutOffs.exit.fullCap.toString(),
      ...(hurdles.liquidCount !== undefined && { 'large-and-liquid': String(hurdles.liquidCount) }),
    },
    notes: [...notesOn(setting), ...countriesInDoubt(setting, screening), ...screening.notes],
    proposals: [
      ...eligibilityRulings(setting, screening),
      ...earlyRemovals(setting, screening, after),
    ],
  };
}

function notesOn({ family, dates, before, calculation, semiAnnual }: Setting): string[] {
  const empty = STATED.filter((index) => before[index].size === 0);
  const lastClose = calculation.market.date;
  return [
    lastClose < dates.dataThrough &&
      `Missing data: the review reads the close of ${dates.dataThrough}, but the last before it is ${lastClose || 'not recorded'}.`,
    empty.length > 0 &&
      `Not reviewed, having no members: ${empty.map((index) => indexId(family, index)).join(', ')}.`,
    !semiAnnual &&
      'The 100, the 300 and the All-Share are reviewed in March and September (6.1.2).',
  ].filter((note) => note !== false);
}

/** 3.1.4 */
function countriesInDoubt({ family, dates }: Setting, { candidates }: Screening): string[] {
  const abroad = candidates.filter(
    ({ security, member }) =>
      member &&
      family.record.securities.get(security).domicile !== AUSTRALIA &&
      !family.eligibility(security, dates.effective),
  );
  return abroad.length > 0
    ? [
        `Members domiciled abroad, on whose country the committee has not ruled (3.1.4): ${listCodes(abroad)}.`,
      ]
    : [];
}

function evidenceOf({ candidates, companies, trading }: Screening): Evidence[] {
  const companyCaps = new Map(companies.map(({ security, fullCap }) => [security, fullCap]));
  return candidates.map(({ security, code, main, shares, fullCap, float, iwf }) => {
    const traded = trading.get(security);
    const company = companyCaps.get(main);
    const figures = {
      shares: shares?.toString() ?? 'not recorded',
      'full-capitalisation': fullCap?.toString() ?? 'not known',
      ...(company && !fullCap?.eq(company) && { 'company-capitalisation': company.toString() }),
      'free-float': float,
      iwf,
      'monthly-turnover': traded
        ? traded.turnovers.map(percent).join(' ') || 'no volumes'
        : 'not tested',
    };
    return { security, code, figures };
  });
}
