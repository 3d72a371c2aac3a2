import type { FamilyDefined } from '../domain/family/plan';

/** By rulebook, the parameters added since format 1, each with the value that keeps its behaviour. */
const ADDED_PARAMETERS: Readonly<Partial<Record<string, Readonly<Record<string, string>>>>> = {
  research: { 'short-capital': 'market-value' },
};

export function definedUnderFormat1({ definition, plan }: FamilyDefined): FamilyDefined {
  const parameters = { ...ADDED_PARAMETERS[definition.rulebook], ...plan.parameters };
  return { definition, plan: { ...plan, methodVersion: 1, parameters } };
}
