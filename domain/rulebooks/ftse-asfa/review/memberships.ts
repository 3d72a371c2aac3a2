import type { SecurityId } from '../../../market/security';
import { STATED, type Stated } from '../indices';

/** The members of each stated index. */
export type Memberships = Readonly<Record<Stated, ReadonlySet<SecurityId>>>;

export function membershipsOf(members: (index: Stated) => Iterable<SecurityId>): Memberships {
  const entries = STATED.map((index) => [index, new Set(members(index))]);
  return Object.fromEntries(entries) as Memberships;
}

export const isInAny = (
  members: Memberships,
  security: SecurityId,
  indices: readonly Stated[] = STATED,
): boolean => indices.some((index) => members[index].has(security));
