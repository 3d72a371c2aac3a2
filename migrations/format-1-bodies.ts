import type { ActionKind } from '../domain/constitution/actions';
import type { Charter } from '../domain/governance/events/bodies';

/** The actions added since format 1, each with the power that brings it. */
const ADDED_POWERS: readonly (readonly [added: ActionKind, held: ActionKind])[] = [
  ['void-publication', 'withhold-publication'],
  ['rebase-index', 'cease-index'],
  ['make-live', 'cease-index'],
];

export function charteredUnderFormat1(charter: Charter): Charter {
  const { powers } = charter.constitution;
  const added = ADDED_POWERS.flatMap(([power, held]) =>
    powers.includes(held) && !powers.includes(power) ? [power] : [],
  );
  return { ...charter, constitution: { ...charter.constitution, powers: [...powers, ...added] } };
}
