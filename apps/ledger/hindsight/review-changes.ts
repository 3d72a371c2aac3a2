import type { ReviewResult, ReviewRow } from '../../../domain/review/review';
import { subjectOf } from '../../../domain/review/review-determinations';

/** One point on which two runs of a review disagree. */
export interface ReviewChange {
  readonly index: string;
  readonly code: string;
  readonly before: string;
  readonly after: string;
  /** The second run's clause and reason, or the first's if the second has no such row. */
  readonly clause: string;
  readonly reason: string;
  readonly subject: string;
}

/** A rank that moves without changing the outcome is no change. */
export function reviewChanges(first: ReviewResult, second: ReviewResult): ReviewChange[] {
  const [before, after] = [first, second].map(
    ({ rows }) => new Map(rows.map((row) => [subjectOf(row), row])),
  ) as [Map<string, ReviewRow>, Map<string, ReviewRow>];
  return [...new Set([...after.keys(), ...before.keys()])].flatMap((subject) => {
    const [was, is] = [before.get(subject), after.get(subject)];
    const { index, code, rule: clause, reason, outcome } = (is ?? was)!;
    const absent = outcome === 'shares' || outcome === 'iwf' ? `${outcome} unchanged` : 'reject';
    const change = { before: was ? inWords(was) : absent, after: is ? inWords(is) : absent };
    return change.before === change.after
      ? []
      : { index, code, ...change, clause, reason, subject };
  });
}

function inWords({ outcome, value, portion }: ReviewRow): string {
  if (outcome === 'shares' || outcome === 'iwf') return `${outcome} ${value}`;
  return portion ? `${outcome} with a portion of ${portion}` : outcome;
}
