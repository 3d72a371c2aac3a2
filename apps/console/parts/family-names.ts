import type { Index } from '../../client/client';

/** A family of one index goes by that index's name. A larger one has only its id. */
export function familyNames(indices: readonly Index[]): Map<string, string> {
  const names = new Map<string, string>();
  for (const { family, name } of indices) names.set(family, names.has(family) ? family : name);
  return names;
}
