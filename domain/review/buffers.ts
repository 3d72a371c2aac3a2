import type { Decimal } from '../decimal';
import type { Named, SecurityId } from '../market/security';

/** Largest first, and ties by code. Give it only those that pass the screens. */
export function bySize<Each extends Named>(
  securities: Iterable<Each>,
  sizeOf: (each: Each) => Decimal,
): Each[] {
  return [...securities]
    .map((each) => ({ each, size: sizeOf(each) }))
    .sort((a, b) => b.size.comparedTo(a.size) || (a.each.code < b.each.code ? -1 : 1))
    .map(({ each }) => each);
}

/** Each security's rank, from 1. The map keeps that order. */
export type Ranks = ReadonlyMap<SecurityId, number>;

export function ranksOf(inOrder: readonly Named[]): Ranks {
  return new Map(inOrder.map(({ security }, at) => [security, at + 1]));
}

/** A buffer is the range of ranks in which a member stays and an outsider stays out. */
export interface Buffer {
  readonly size: number;
  /** An outsider enters at this rank or better. */
  readonly entryRank: number;
  /** A member leaves at this rank or worse. */
  readonly exitRank: number;
}

/**
 * - `entered`, `exited`: by the entry or the exit rank
 * - `filled`, `displaced`: to restore the size
 * - `required`: in, where its rank alone would have left it out
 * - `stayed`: a member that nothing moved
 * - `unranked`: a member that failed a screen, and leaves
 */
export type Move =
  'entered' | 'exited' | 'filled' | 'displaced' | 'required' | 'stayed' | 'unranked';

export interface Selection {
  readonly members: ReadonlySet<SecurityId>;
  /** For every member, old or new. An outsider that stays out has none. */
  readonly moves: ReadonlyMap<SecurityId, Move>;
}

/**
 * Reviews a fixed-size index: first the entry and exit ranks, then its size. `required` are in
 * whatever their rank, such as the members of an index nested in this one. With too few ranked
 * securities the index stays short.
 */
export function selectMembers(
  ranks: Ranks,
  before: ReadonlySet<SecurityId>,
  { size, entryRank, exitRank }: Buffer,
  required: ReadonlySet<SecurityId> = new Set(),
): Selection {
  const members = new Set<SecurityId>();
  const moves = new Map<SecurityId, Move>();
  const admit = (security: SecurityId, move: Move): void => {
    members.add(security);
    moves.set(security, move);
  };

  for (const security of before) {
    const rank = ranks.get(security);
    if (rank !== undefined && rank < exitRank) admit(security, 'stayed');
    else moves.set(security, rank === undefined ? 'unranked' : 'exited');
  }
  for (const [security, rank] of ranks) {
    if (rank <= entryRank && !before.has(security)) admit(security, 'entered');
  }
  for (const security of required) if (!members.has(security)) admit(security, 'required');

  for (const security of [...ranks.keys()].reverse()) {
    if (members.size <= size) break;
    if (required.has(security) || !members.delete(security)) continue;
    if (before.has(security)) moves.set(security, 'displaced');
    else moves.delete(security);
  }
  for (const security of ranks.keys()) {
    if (members.size >= size) break;
    if (!members.has(security)) admit(security, before.has(security) ? 'stayed' : 'filled');
  }
  return { members, moves };
}
