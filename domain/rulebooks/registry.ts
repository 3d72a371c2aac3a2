import { CHECK_PARAMETERS } from '../family/check-parameters';
import { Refusal } from '../refusal';
import { custom } from './custom/custom';
import { ftseAsfa } from './ftse-asfa/ftse-asfa';
import { research } from './research/research';
import type { Rulebook } from './rulebook';
import { spAsx } from './sp-asx/sp-asx';
import { storm } from './storm/storm';

/** Every family's data is checked, so every rulebook has the checks' thresholds beside its own figures. */
const withChecks = (rulebook: Rulebook): Rulebook => ({
  ...rulebook,
  parameters: { ...rulebook.parameters, ...CHECK_PARAMETERS },
});

export const RULEBOOKS: readonly Rulebook[] = [custom, spAsx, ftseAsfa, storm, research].map(
  withChecks,
);

export function rulebookNamed(id: string): Rulebook {
  const rulebook = RULEBOOKS.find((each) => each.id === id);
  if (rulebook) return rulebook;
  throw new Refusal('unknown-rulebook', `There is no rulebook ${id}.`, {
    field: 'rulebook',
    remedy: `Use one of: ${RULEBOOKS.map((each) => each.id).join(', ')}.`,
  });
}
