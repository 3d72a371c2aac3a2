import { companyEventReported } from '../../../market/facts/company-events';
import { someOf } from '../../../review/figures';
import type { Evidence } from '../../../review/review';
import { hurdleFigures } from '../hurdles';
import { homeOf, indexOf, SECTORS } from '../indices';
import type { Candidate } from '../survey';
import { type Assessment, FAILURES_IN_A_ROW } from './assessment';
import type { Verdict } from './verdicts';

const NOT_MEASURED = 'not measured';
const RATIO_DIGITS = 10;

export function evidenceOf(assessment: Assessment, each: Candidate): Evidence {
  const { security, code, newIssue, gaps } = each;
  const inARow = assessment.failuresInARow(each);
  const figures = {
    sector: each.sector,
    'full-cap': each.fullCap?.toFixed(2) ?? NOT_MEASURED,
    'current-float-cap': each.currentCap?.toFixed(2) ?? NOT_MEASURED,
    'median-float-cap': each.medianCap?.toFixed(2) ?? NOT_MEASURED,
    'adjusted-cap': each.adjustedCap?.toFixed(2) ?? NOT_MEASURED,
    'free-float': each.freeFloat,
    'no-trade-days': String(each.noTradeDays),
    'relative-liquidity':
      each.relativeLiquidity?.toSignificantDigits(RATIO_DIGITS).toString() ?? NOT_MEASURED,
    ...(newIssue && { 'days-since-listing': String(newIssue.days) }),
    ...(inARow > 0 && { [FAILURES_IN_A_ROW]: String(inARow) }),
    ...(gaps.length > 0 && { missing: gaps.join(', ') }),
  };
  return { security, code, figures };
}

export function figuresOf({ survey, hurdles }: Assessment): Record<string, string> {
  return {
    'data-from': survey.from,
    'data-through': survey.through,
    ...hurdleFigures(hurdles),
    ...Object.fromEntries(
      SECTORS.map((sector) => [`adjusted-cap-${sector}`, survey.sectorCaps[sector].toFixed(2)]),
    ),
    'broadmarket-liquidity':
      survey.marketLiquidity?.toSignificantDigits(RATIO_DIGITS).toString() ?? NOT_MEASURED,
  };
}

/** The hurdles, and what the committee should know of the data. */
export function notesOf(assessment: Assessment, verdicts: readonly Verdict[]): string[] {
  const { survey, hurdles } = assessment;
  const { family } = assessment.screens;
  const { days, unpricedDays } = survey.window;
  const notes = SECTORS.map((sector) => {
    const { entry, exit } = hurdles[sector];
    const empty = survey.candidates.every(({ placing }) => !placing[sector]);
    return `${indexOf(family, sector)}: the hurdles are ${entry.toFixed(2)} to enter and ${exit.toFixed(2)} to stay${empty ? '. It has no members, so 2.5 bars no entrant' : ''}.`;
  });
  if (unpricedDays.length > 0) {
    notes.push(
      `Prices are missing for ${unpricedDays.length} of the ${days.length + unpricedDays.length} trading days from ${survey.from} to ${survey.through}. The figures rest on the others.`,
    );
  }
  if (!survey.marketLiquidity)
    notes.push('No member of the Broadmarket has volumes, so relative liquidity is untested.');
  const hasAllOrdinaries = family.record
    .eventsOf(companyEventReported)
    .some(({ data }) => data.event.endsWith('all-ordinaries'));
  if (!hasAllOrdinaries)
    notes.push('No change to the All Ordinaries is recorded, so 5.1.1 is untested.');

  const name = (note: string, test: (verdict: Verdict) => unknown): void => {
    const codes = verdicts.filter(test).map(({ candidate }) => candidate.code);
    if (codes.length > 0) notes.push(`${note}: ${someOf(codes)}.`);
  };
  name(
    'Not fully tested, for want of data; a member stays and an outsider stays out',
    ({ rule }) => rule === 'missing-data',
  );
  name(
    'No storm classification, so counted as industrials',
    ({ candidate, placing }) => !candidate.isClassified && homeOf(placing) === 'industrials',
  );
  return notes;
}
