import { DECIMAL_PATTERN } from '../../../../domain/decimal';
import type { ConcludedReview } from '../../../../domain/review/review';

type Review = Pick<ConcludedReview, 'dates' | 'result'>;

/**
 * Where a recorded review differs from a second run, if it does. Outcomes, dates and figures count.
 * Wording does not, nor does a figure that the first run did not keep, so a later release may change both.
 */
export function reviewDifference(recorded: Review, again: Review): string | undefined {
  const [outcomes, figures] = [new Set(outcomesOf(recorded)), new Set(figuresOf(again))];
  const given = outcomesOf(again);
  return (
    given.find((each) => !outcomes.has(each)) ??
    (given.length === recorded.result.rows.length
      ? undefined
      : `its rows number ${given.length}`) ??
    figuresOf(recorded)
      .find((each) => !figures.has(each))
      ?.replace(' is ', ' is not ')
  );
}

function outcomesOf({ result }: Review): string[] {
  return result.rows.map(({ code, security, outcome, index, value, portion, countedOn }) => {
    const terms = [`security ${security}`, value, portion, countedOn].filter(Boolean);
    return `${code} is ${outcome} in ${index} (${terms.join(', ')})`;
  });
}

function figuresOf({ dates, result }: Review): string[] {
  const numbers = (figures: object, whose: string): string[] =>
    Object.entries(figures)
      .filter(([, figure]) => DECIMAL_PATTERN.test(figure))
      .map(([name, figure]) => `${whose} ${name} is ${figure}`);
  return [
    ...Object.entries(dates).map(([name, date]) => `its ${name} is ${date}`),
    ...numbers(result.figures, 'its'),
    ...result.evidence.flatMap(({ code, figures }) => numbers(figures, `${code}'s`)),
  ];
}
