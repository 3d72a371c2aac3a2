import type { ActionKind } from '../domain/constitution/actions';
import type { Charter } from '../domain/governance/events/bodies';

/** The actions added since format 1, each with the power that brings it. */
const ADDED_POWERS: readonly (readonly [added: ActionKind, held: ActionKind])[] = [
  ['void-publication', 'withhold-publication'],
  ['rebase-index', 'cease-index'],
  ['make-live', 'cease-index'],
  ['approve-changes', 'adopt-proposal'],
];

const withAdded = (powers: readonly ActionKind[]): ActionKind[] => [
  ...powers,
  ...ADDED_POWERS.flatMap(([power, held]) =>
    powers.includes(held) && !powers.includes(power) ? [power] : [],
  ),
];

export function charteredUnderFormat1({ constitution, ...charter }: Charter): Charter {
  const [powers, officerPowers] = [
    withAdded(constitution.powers),
    withAdded(constitution.officerPowers),
  ];
  return { ...charter, constitution: { ...constitution, powers, officerPowers } };
}
