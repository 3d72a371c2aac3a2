import type { SecurityId } from '../../market/security';
import type { Outcome, ReviewRow } from '../../review/review';
import type { Finding } from './clauses';
import { SEGMENTS } from './indices';
import type { Rebalance } from './rebalance';
import type { Candidate } from './survey';

function outcomeOf(was: boolean, is: boolean): Outcome {
  if (was) return is ? 'keep' : 'delete';
  return is ? 'add' : 'reject';
}

/** A row for every security, largest first. `remarks` go with the rows of those that stay. */
export function membershipRows(
  rebalance: Rebalance,
  candidates: readonly Candidate[],
  remarks: ReadonlyMap<SecurityId, string>,
): ReviewRow[] {
  const { index, before, members, moves, ranks, excused, reviewed } = rebalance;
  return candidates
    .filter(({ security }) => reviewed || moves.has(security))
    .map(({ security, code, gaps, relativeLiquidity }) => {
      const { rule, reason } = explain(rebalance, security);
      const outcome = outcomeOf(before.has(security), members.has(security));
      const asides = [
        excused.get(security),
        outcome === 'keep' && remarks.get(security),
        ranks.has(security) && !relativeLiquidity && 'liquidity is untested',
        gaps.length > 0 && `missing data: ${gaps.join(', ')}`,
      ].filter(Boolean);
      const value = ranks.get(security)?.toString();
      return {
        index,
        security,
        code,
        outcome,
        value,
        rule,
        reason: [reason, ...asides].join('; '),
      };
    });
}

function explain(rebalance: Rebalance, security: SecurityId): Finding {
  const { ranks, failures, moves, buffer, inner, spared, reviewed } = rebalance;
  const { entryRank, exitRank, size } = buffer;
  const failure = failures.get(security);
  const ranked = failure?.reason ?? `Ranked ${ranks.get(security)}`;
  switch (moves.get(security)) {
    case 'entered':
      return { rule: 'entry-rank', reason: `${ranked}; entry is at ${entryRank} or better` };
    case 'exited':
      return { rule: 'exit-rank', reason: `${ranked}; exit is at ${exitRank} or worse` };
    case 'filled':
      return { rule: 'index-size', reason: `${ranked}; the best outsider for a free place` };
    case 'displaced':
      return {
        rule: 'index-size',
        reason: `${ranked}; the lowest member, and there are only ${size} places`,
      };
    case 'required':
      if (inner?.members.has(security))
        return { rule: 'nesting', reason: `${ranked}; it is in ${inner.index}` };
      if (failure) return { ...failure, reason: `${ranked}, so it stays untested` };
      return {
        rule: 'exit-rank',
        reason: `${ranked}; exception ${spared.get(security)} keeps it in`,
      };
    case 'stayed':
      if (!reviewed)
        return { rule: 'half-yearly-review', reason: 'Reviewed only in March and September' };
      return { rule: 'exit-rank', reason: `${ranked}; exit is at ${exitRank} or worse` };
    default:
      return (
        failure ?? {
          rule: 'entry-rank',
          reason: `${ranked}; no place is free, and entry is at ${entryRank} or better`,
        }
      );
  }
}

/** The MidCap 50, the Small Ordinaries and the equal-weight index: who is in them before or after. */
export function segmentRows(
  familyId: string,
  rebalances: readonly Rebalance[],
  candidates: readonly Candidate[],
): ReviewRow[] {
  return SEGMENTS.flatMap(({ suffix, of, except }) => {
    const whole = rebalances.find(({ size }) => size === of);
    const part = rebalances.find(({ size }) => size === except);
    if (!whole) return [];
    return candidates.flatMap(({ security, code }): ReviewRow[] => {
      const isIn = (when: 'before' | 'members'): boolean =>
        whole[when].has(security) && !part?.[when].has(security);
      const outcome = outcomeOf(isIn('before'), isIn('members'));
      if (outcome === 'reject') return [];
      const places = [whole, part].flatMap((each) =>
        each ? `${each.members.has(security) ? 'in' : 'not in'} ${each.index}` : [],
      );
      const value = whole.ranks.get(security)?.toString();
      const reason = `It will be ${places.join(' and ')}`;
      return [
        { index: `${familyId}-${suffix}`, security, code, outcome, value, rule: 'nesting', reason },
      ];
    });
  });
}
