import type { SecurityId } from '../../market/security';
import type { Outcome, ReviewRow } from '../../review/review';
import type { Finding } from './clauses';
import type { Rebalance } from './rebalance';
import type { Candidate } from './survey';

export function outcomeOf(was: boolean, is: boolean): Outcome {
  if (was) return is ? 'keep' : 'delete';
  return is ? 'add' : 'reject';
}

/** A row for every security, largest first. `remarks` go with the rows of those that stay. */
export function membershipRows(
  rebalance: Rebalance,
  candidates: readonly Candidate[],
  remarks: ReadonlyMap<SecurityId, string>,
): ReviewRow[] {
  const { index, before, members, ranks, excused } = rebalance;
  return candidates.map(({ security, code, gaps, relativeLiquidity }) => {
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
  const move = moves.get(security);
  if (!reviewed && (move ?? 'stayed') === 'stayed')
    return { rule: 'half-yearly-review', reason: 'Reviewed only in March and September' };
  switch (move) {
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
