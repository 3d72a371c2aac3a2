import { type Decimal, ZERO } from '../../../decimal';
import { percent } from '../../../review/figures';
import type { ReviewDates, ReviewResult } from '../../../review/review';
import { splitEntrants } from '../technology-cap';
import { Assessment } from './assessment';
import { evidenceOf, figuresOf, notesOf } from './notes';
import { holdingRows, membershipRows } from './rows';
import { judgeAll, type Verdict } from './verdicts';
import type { RulebookContext } from '../terms';

/** The half-yearly review. It starts from the members of the eve of its effect, as far as they are known. */
export function runHalfYearlyReview(context: RulebookContext, dates: ReviewDates): ReviewResult {
  const assessment = new Assessment(context, dates);
  const { verdicts, notes } = withSplits(assessment, [...judgeAll(assessment).values()]);
  return {
    rows: [...membershipRows(assessment, verdicts), ...holdingRows(assessment, verdicts)],
    evidence: assessment.survey.candidates.map((each) => evidenceOf(assessment, each)),
    figures: figuresOf(assessment),
    notes: [...notesOf(assessment, verdicts), ...notes],
  };
}

/** The splits at the review's closes. They are fixed afresh at the prices at which the entrants join. */
function withSplits(
  { outlook, screens: { family, day, parameters } }: Assessment,
  verdicts: readonly Verdict[],
): { verdicts: Verdict[]; notes: string[] } {
  const lines = verdicts.flatMap(({ candidate, placing: { technology } }) => {
    const { security, currentCap, placing } = candidate;
    const value: Decimal = currentCap?.times(outlook.factor(security, day)) ?? ZERO;
    return technology ? { security, value, portion: technology, enters: !placing.technology } : [];
  });
  const { placings, warning } = splitEntrants(family, day, lines);
  const cap = percent(parameters.decimal('technology-cap'));
  return {
    verdicts: verdicts.map((verdict) => {
      const placing = placings.get(verdict.candidate.security);
      if (!placing?.industrials) return verdict;
      const reason = `Technology takes ${placing.technology} of it, which is ${cap} of that index, and Industrials the rest. ${verdict.reason}`;
      return { ...verdict, placing, rule: '4.4', reason };
    }),
    notes: warning ? [warning] : [],
  };
}
