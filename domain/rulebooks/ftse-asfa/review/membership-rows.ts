import type { Outcome, ReviewRow } from '../../../review/review';
import { DERIVED, type Derived, indexId, STATED, type Stated, TITLES } from '../indices';
import type { Finding } from '../rules';
import type { Screening } from './screens';
import type { Selections } from './selection';
import type { Memberships, Setting } from './setting';

const IN_ORDER = ['50', '100', 'mid-150', '200', '300', 'small', 'all', 'all-ex-100'] as const;

const outcomeOf = (was: boolean, is: boolean): Outcome =>
  was ? (is ? 'keep' : 'delete') : is ? 'add' : 'reject';

export function membershipsAfter({ before }: Setting, selections: Selections): Memberships {
  const entries = STATED.map((index) => [index, selections[index]?.members ?? before[index]]);
  return Object.fromEntries(entries) as Memberships;
}

/** For each index under review, a row for every candidate. For any other, only its changes. */
export function membershipRows(
  setting: Setting,
  { candidates, untested }: Screening,
  selections: Selections,
): ReviewRow[] {
  const { family, before, semiAnnual } = setting;
  const after = membershipsAfter(setting, selections);
  const rank = ({ value }: ReviewRow): number => (value ? Number(value) : Number.MAX_SAFE_INTEGER);

  return IN_ORDER.flatMap((index) => {
    const { of, except } = makeUpOf(index);
    const reviewed = of.map((each) => selections[each]).findLast((each) => each);
    if (!reviewed) return [];
    const rows = candidates.map((line): ReviewRow => {
      const { security, code } = line;
      const isInAny = (members: Memberships, indices: readonly Stated[]): boolean =>
        indices.some((each) => members[each].has(security));
      const isIn = (members: Memberships): boolean =>
        isInAny(members, of) && !isInAny(members, except);
      const { rule, reason } =
        isDerived(index) && isInAny(after, of) ? following(index) : reviewed.findingOf(line);
      const passedUntested = untested.has(security) && isInAny(after, of);
      return {
        index: indexId(family, index),
        security,
        code,
        outcome: outcomeOf(isIn(before), isIn(after)),
        value: reviewed.rankOf(line)?.toString(),
        rule,
        reason: passedUntested ? `${reason}. Missing data: no volumes to test` : reason,
      };
    });
    const isUnderReview = semiAnnual || (index !== 'all' && index !== 'all-ex-100');
    return rows
      .filter(({ outcome }) => isUnderReview || outcome === 'add')
      .sort((a, b) => rank(a) - rank(b));
  });
}

const isDerived = (index: Stated | Derived): index is Derived => index in DERIVED;

function makeUpOf(index: Stated | Derived): Record<'of' | 'except', readonly Stated[]> {
  return isDerived(index) ? DERIVED[index] : { of: [index], except: [] };
}

function following(index: Derived): Finding {
  const { of, except, rule } = DERIVED[index];
  const titles = (indices: readonly Stated[]): string =>
    indices.map((each) => TITLES[each]).join(' and the ');
  const less = except.length > 0 ? `, less the ${titles(except)}` : '';
  return { rule, reason: `Follows the ${titles(of)}${less}` };
}
