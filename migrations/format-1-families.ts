import { CHECK_PARAMETERS } from '../domain/family/check-parameters';
import type { FamilyDefined } from '../domain/family/plan';

/** By rulebook, the parameters added since format 1, each with the value that keeps its behaviour. */
const ADDED_PARAMETERS: Readonly<Partial<Record<string, Readonly<Record<string, string>>>>> = {
  research: { 'short-capital': 'market-value' },
  storm: { 'large-holder': '0.05' },
};

/** Format 1 had no findings. Their thresholds bear on no level, so it takes the defaults. */
const THRESHOLDS = Object.fromEntries(
  Object.entries(CHECK_PARAMETERS).map(([name, parameter]) => [name, parameter.default]),
);

export function definedUnderFormat1({ definition, plan }: FamilyDefined): FamilyDefined {
  const parameters = {
    ...THRESHOLDS,
    ...ADDED_PARAMETERS[definition.rulebook],
    ...plan.parameters,
  };
  return { definition, plan: { ...plan, methodVersion: 1, parameters } };
}
