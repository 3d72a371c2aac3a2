import { isInSector } from '../../family/plan';
import type { SecurityId } from '../../market/security';
import type { ReviewRow } from '../../review/review';
import { outcomeOf } from './membership-rows';
import type { Rebalance } from './rebalance';
import type { Survey } from './survey';
import type { Family } from './terms';

type Members = Pick<Rebalance, 'before' | 'members' | 'ranks'>;

/** The indices that follow from the chosen ones: a row for each member, before or after. */
export function derivedRows(
  family: Family,
  { candidates, market }: Survey,
  rebalances: readonly Rebalance[],
): ReviewRow[] {
  const indices = new Map<string, Members>(rebalances.map((each) => [each.index, each]));
  return family.plan.indices.flatMap(({ id: index, members: derivation }) => {
    const whole = derivation && indices.get(derivation.of[0]!);
    if (!whole) return [];
    const { of, except = [], sector } = derivation;
    const gics = (security: SecurityId): string | undefined =>
      market.classification(security, 'gics');
    const derive = (when: 'before' | 'members'): Set<SecurityId> =>
      new Set(
        [...whole[when]]
          .filter((security) => !except.some((id) => indices.get(id)?.[when].has(security)))
          .filter((security) => !sector || isInSector(sector, gics(security))),
      );
    const { ranks } = whole;
    const [before, members] = [derive('before'), derive('members')];
    indices.set(index, { before, members, ranks });

    return candidates
      .filter(({ security }) => before.has(security) || members.has(security))
      .map(({ security, code }): ReviewRow => {
        const places = [...of, ...except].map(
          (id) => `${indices.get(id)?.members.has(security) ? 'in' : 'not in'} ${id}`,
        );
        const classed = gics(security)
          ? `GICS ${gics(security)}`
          : 'missing data: no classification';
        return {
          index,
          security,
          code,
          outcome: outcomeOf(before.has(security), members.has(security)),
          value: ranks.get(security)?.toString(),
          rule: sector ? 'sector' : 'nesting',
          reason: `It will be ${places.join(' and ')}${sector ? `; ${classed}` : ''}`,
        };
      });
  });
}
