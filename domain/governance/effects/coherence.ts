import { END } from '../../calendar/market-date';
import { Decimal, sum } from '../../decimal';
import { isEvent, type Recorded } from '../../event';
import {
  type MembershipChange,
  membershipChanged,
  parameterAmended,
} from '../../family/determinations';
import { newContradictions } from '../../family/parameter-order';
import { recordWithdrawn } from '../../record/withdrawal';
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

/** Refuses to overturn an amendment on which another rests, and so leave the parameters at odds. */
export function requireOrderWithout(enactment: Enactment, effects: readonly Recorded[]): void {
  const { family, record } = enactment;
  const { parameterOrders = [] } = rulebookNamed(family.definition.rulebook);
  const overturned = effects
    .filter((each) => isEvent(each, recordWithdrawn))
    .map(({ data }) => record.events[data.position - 1]!)
    .filter((each) => isEvent(each, parameterAmended));
  if (overturned.length === 0) return;
  const first = overturned[0]!.date;
  const later = family.table(parameterAmended).between(first, END);
  for (const day of new Set([first, ...later.map(({ date }) => date)])) {
    const { values } = family.parametersOn(day);
    const were = Object.fromEntries(overturned.map(({ data }) => [data.name, data.value]));
    const [found] = newContradictions(parameterOrders, { ...values, ...were }, values);
    if (!found) continue;
    throw unworkable(
      enactment,
      'bad-parameter',
      `Without the amendment, from ${day}, ${found.words}.`,
      `Another amendment rests on it. Overturn that first, or amend ${found.name} or ${found.limit} in the same item.`,
    );
  }
}
