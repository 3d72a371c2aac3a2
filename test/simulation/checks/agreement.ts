import { codesIn, type FamilyDay, isClose } from '../outcome';

/** The first difference in members, weights or levels between two outcomes. */
export function firstDifference(plain: FamilyDay[], other: FamilyDay[]): string | undefined {
  for (const [at, day] of plain.entries()) {
    const theirs = other[at]!;
    const where = (index: string) => `${index} on ${day.date}`;
    const indices = new Set([...day.indices.keys(), ...theirs.indices.keys()]);
    for (const index of indices) {
      const [ours, others] = [codesIn(day, index), codesIn(theirs, index)];
      if (ours.join() === others.join()) continue;
      const only = (a: string[], b: string[]) =>
        a.filter((code) => !b.includes(code)).join() || 'none';
      return `${where(index)} holds ${only(others, ours)} in place of ${only(ours, others)}`;
    }
    for (const index of indices) {
      const [a, b] = [day.indices.get(index), theirs.indices.get(index)];
      if (!a || !b) return `${where(index)} has a level in only one`;
      for (const [code, { indexShares }] of a.members) {
        const found = b.members.get(code)!.indexShares;
        if (!isClose(found, indexShares))
          return `${where(index)} holds ${found} of ${code}, not ${indexShares}`;
      }
      for (const [variant, level] of Object.entries(a.levels)) {
        if (!isClose(+level, +b.levels[variant]!))
          return `${where(index)} is ${b.levels[variant]} (${variant}), not ${level}`;
        if (a.official[variant] !== b.official[variant])
          return `${where(index)} is published at ${b.official[variant]}, not ${a.official[variant]}`;
      }
    }
  }
  return undefined;
}
