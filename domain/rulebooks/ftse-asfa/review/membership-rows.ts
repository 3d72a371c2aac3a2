import type { Outcome, ReviewRow } from '../../../review/review';
import { DERIVED, type Derived, indexId, STATED, type Stated, TITLES } from '../indices';
import type { Selections } from './selection';
import type { Memberships, Setting } from './setting';
import type { Candidate } from './universe';

const outcomeOf = (was: boolean, is: boolean): Outcome =>
  was ? (is ? 'keep' : 'delete') : is ? 'add' : 'reject';

export function membershipsAfter({ before }: Setting, selections: Selections): Memberships {
  const entries = STATED.map((index) => [index, selections[index]?.members ?? before[index]]);
  return Object.fromEntries(entries) as Memberships;
}

/** For a reviewed index, a row for every candidate; for a derived one, for its members old and new. */
export function membershipRows(
  setting: Setting,
  candidates: readonly Candidate[],
  selections: Selections,
): ReviewRow[] {
  const { family, before, semiAnnual } = setting;
  const after = membershipsAfter(setting, selections);
  const stated = STATED.flatMap((index) => {
    const reviewed = selections[index];
    if (!reviewed) return [];
    const rows = candidates.map((line) => ({
      index: indexId(family, index),
      security: line.security,
      code: line.code,
      outcome: outcomeOf(before[index].has(line.security), after[index].has(line.security)),
      value: reviewed.rankOf(line)?.toString(),
      ...reviewed.findingOf(line),
    }));
    return semiAnnual || index !== 'all' ? rows : rows.filter(({ outcome }) => outcome === 'add');
  });

  const derived = (Object.keys(DERIVED) as Derived[]).flatMap((index) => {
    const { of, except, rule } = DERIVED[index];
    const titles = (indices: readonly Stated[]): string =>
      indices.map((each) => TITLES[each]).join(' and the ');
    const reason = `Follows the ${titles(of)}${except.length > 0 ? `, less the ${titles(except)}` : ''}`;
    const ranked = of.map((each) => selections[each]).find((each) => each);
    const rows = candidates.map((line) => {
      const isIn = (members: Memberships): boolean =>
        of.some((each) => members[each].has(line.security)) &&
        !except.some((each) => members[each].has(line.security));
      return {
        index: indexId(family, index),
        security: line.security,
        code: line.code,
        outcome: outcomeOf(isIn(before), isIn(after)),
        value: ranked?.rankOf(line)?.toString(),
        rule,
        reason,
      };
    });
    const isReviewed = semiAnnual || index !== 'all-ex-100';
    return rows.filter(({ outcome }) => (isReviewed ? outcome !== 'reject' : outcome === 'add'));
  });

  const rank = ({ value }: ReviewRow): number => (value ? Number(value) : Number.MAX_SAFE_INTEGER);
  const places = family.indices().map(({ id }) => id);
  const byIndex = (row: ReviewRow): number => places.indexOf(row.index);
  return [...stated, ...derived].sort((a, b) => byIndex(a) - byIndex(b) || rank(a) - rank(b));
}
