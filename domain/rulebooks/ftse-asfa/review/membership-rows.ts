import type { Outcome, ReviewRow } from '../../../review/review';
import { DERIVED, type Derived, indexId, type Stated, TITLES } from '../indices';
import type { Finding } from '../rules';
import { isInAny, type Memberships, membershipsOf } from './memberships';
import type { Screening } from './screens';
import type { Selections } from './selection';
import type { Setting } from './setting';

const IN_ORDER = ['50', '100', 'mid-150', '200', '300', 'small', 'all', 'all-ex-100'] as const;

const outcomeOf = (was: boolean, is: boolean): Outcome =>
  was ? (is ? 'keep' : 'delete') : is ? 'add' : 'reject';

/** Rule 7 takes a member out of every index, also those that are not under review. */
export function membershipsAfter(
  { before }: Setting,
  { leavers }: Screening,
  selections: Selections,
): Memberships {
  return membershipsOf((index) =>
    [...(selections[index]?.members ?? before[index])].filter((security) => !leavers.has(security)),
  );
}

/** For each index under review, a row for every candidate. For any other, only its changes. */
export function membershipRows(
  setting: Setting,
  { candidates, leavers, untested }: Screening,
  selections: Selections,
  after: Memberships,
): ReviewRow[] {
  const { family, before, vacated, semiAnnual } = setting;
  const rank = ({ value }: ReviewRow): number => (value ? Number(value) : Number.MAX_SAFE_INTEGER);

  return IN_ORDER.flatMap((index) => {
    const { of, except } = makeUpOf(index);
    const reviewed = of.map((each) => selections[each]).findLast((each) => each);
    if (!reviewed) return [];
    const rows = candidates.map((line): ReviewRow => {
      const { security, code } = line;
      const isIn = (members: Memberships): boolean =>
        isInAny(members, security, of) && !isInAny(members, security, except);
      const isHeld = isInAny(after, security, of);
      const { rule, reason } =
        leavers.get(security) ??
        (isDerived(index) && isHeld ? following(index) : reviewed.findingOf(line));
      const passedUntested = untested.has(security) && isHeld;
      return {
        index: indexId(family, index),
        security,
        code,
        outcome: outcomeOf(isIn(before) && !vacated.has(security), isIn(after)),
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
