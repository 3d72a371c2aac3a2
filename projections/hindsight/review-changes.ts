import type { ReviewResult, ReviewRow } from '../../domain/review/review';
import { subjectOf } from '../../domain/review/review-determinations';

/** One point on which two runs of a review disagree. */
export interface ReviewChange {
  readonly index: string;
  readonly code: string;
  readonly before: string;
  readonly after: string;
  readonly clause: string;
  /** The second run's, if it has a row on the point. */
  readonly reason: string | undefined;
  readonly subject: string;
}

/** A rank that moves without changing the outcome is no change. */
export function reviewChanges(first: ReviewResult, second: ReviewResult): ReviewChange[] {
  const [before, after] = [first, second].map(
    ({ rows }) => new Map(rows.map((row) => [subjectOf(row), row])),
  ) as [Map<string, ReviewRow>, Map<string, ReviewRow>];
  return [...new Set([...after.keys(), ...before.keys()])].flatMap((subject) => {
    const [was, is] = [before.get(subject), after.get(subject)];
    const change = { before: inWords(was), after: inWords(is) };
    if (change.before === change.after || (!(was && is) && changesNothing(was ?? is!))) return [];
    const { index, code, rule: clause } = (is ?? was)!;
    return { index, code, ...change, clause, reason: is?.reason, subject };
  });
}

const changesNothing = ({ outcome, portion }: ReviewRow): boolean =>
  outcome === 'reject' || (outcome === 'keep' && portion === undefined);

function inWords(row: ReviewRow | undefined): string {
  if (!row) return 'no change';
  const { outcome, value, portion } = row;
  if (outcome === 'shares' || outcome === 'iwf') return `${outcome} ${value}`;
  return portion ? `${outcome} with a portion of ${portion}` : outcome;
}
