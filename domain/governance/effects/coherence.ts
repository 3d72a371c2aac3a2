import { Decimal, sum } from '../../decimal';
import type { Recorded } from '../../event';
import { type MembershipChange, membershipChanged } from '../../family/determinations';
import { rulebookNamed } from '../../rulebooks/registry';
import { type Enactment, unworkable } from './enactment';
import { membershipsOf } from './securities';

const PORTION_TOLERANCE = '0.000001';

/** Refuses changes of membership that, taken together, leave the family's indices at odds. */
export function requireCoherence(
  enactment: Enactment,
  changes: readonly Recorded<MembershipChange>[],
): void {
  const { family } = enactment;
  const { rules, governance: structure } = rulebookNamed(family.definition.rulebook);
  if (!structure || changes.length === 0) return;
  // An index that has never had a member is not in use, and holds up nothing.
  const inUse = new Set(
    family
      .table(membershipChanged)
      .all()
      .map(({ data }) => data.index),
  );
  const idsOf = (names: readonly string[] = []): string[] =>
    names.map((name) => `${family.id}-${name}`).filter((id) => inUse.has(id));

  for (const {
    date,
    data: { security, code, index, change },
  } of changes) {
    const held = membershipsOf(family, security, date);
    for (const chain of (rules.nested ?? [])
      .map((names) => idsOf(names))
      .filter((ids) => ids.includes(index))) {
      const at = chain.indexOf(index);
      const odd =
        change === 'add'
          ? chain.slice(at + 1).filter((id) => !held.has(id))
          : chain.slice(0, at).filter((id) => held.has(id));
      if (odd.length === 0 || held.has(index) !== (change === 'add')) continue;
      throw unworkable(
        enactment,
        'indices-at-odds',
        `${code} would ${change === 'add' ? `join ${index} and stay out of` : `leave ${index} and stay in`} ${odd.join(', ')}.`,
        'These indices are nested. Name them too.',
      );
    }
    const shared = idsOf(structure.shared);
    const total = sum(shared.map((id) => new Decimal(held.get(id) ?? 0)));
    if (shared.includes(index) && !total.isZero() && total.minus(1).abs().gt(PORTION_TOLERANCE)) {
      throw unworkable(
        enactment,
        'indices-at-odds',
        `The portions of ${code} in ${shared.join(', ')} would sum to ${total}.`,
        'They must sum to 1. Change the other index in the same item.',
      );
    }
  }
}
