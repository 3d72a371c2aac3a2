import { digest } from '../log/seal';

export const HASH_BYTES = 32;

const NODE = Buffer.alloc(1 + 2 * HASH_BYTES, 1);

/** RFC 6962: SHA-256 of the byte 1 and both children. A leaf starts with the byte 0 instead. */
function nodeHash(left: Buffer, right: Buffer): Buffer {
  NODE.set(left, 1);
  NODE.set(right, 1 + HASH_BYTES);
  return digest(NODE);
}

/** The right edge of a tree: all that is needed to add leaves to it and to give its root. */
export class Frontier {
  constructor(
    public size: number = 0,
    /** The roots of its full subtrees, largest first: one for each bit that is set in `size`. */
    readonly peaks: Buffer[] = [],
  ) {}

  add(leaf: Buffer): void {
    let peak = leaf;
    for (let full = this.size++; full % 2 === 1; full = (full - 1) / 2)
      peak = nodeHash(this.peaks.pop()!, peak);
    this.peaks.push(peak);
  }

  root(): Buffer {
    if (this.size === 0) return digest('');
    return this.peaks.reduceRight((right, left) => nodeHash(left, right));
  }
}

/** Full subtrees of this many leaves or more keep their hash, so a proof rehashes only a few. */
const KEPT_FROM_LEAVES = 16;

/** A whole tree, which gives the roots and proofs of RFC 6962, section 2.1, at any earlier size. */
export class MerkleTree {
  readonly leaves: Buffer[] = [];
  private readonly kept = new Map<string, Buffer>();

  root(size: number): Buffer {
    return size === 0 ? new Frontier().root() : this.subtree(0, size);
  }

  /** The hashes that lead from a leaf, counted from 0, to the root of `size` leaves. */
  inclusion(index: number, size: number): Buffer[] {
    const path: Buffer[] = [];
    for (let [from, to] = [0, size]; to - from > 1;) {
      const middle = splitOf(from, to);
      path.unshift(index < middle ? this.subtree(middle, to) : this.subtree(from, middle));
      [from, to] = index < middle ? [from, middle] : [middle, to];
    }
    return path;
  }

  /** The hashes that show the tree of `size` leaves to begin with that of `earlier` leaves. */
  consistency(earlier: number, size: number): Buffer[] {
    if (earlier === 0) return [];
    const path: Buffer[] = [];
    let [from, to] = [0, size];
    while (to > earlier) {
      const middle = splitOf(from, to);
      path.unshift(earlier <= middle ? this.subtree(middle, to) : this.subtree(from, middle));
      [from, to] = earlier <= middle ? [from, middle] : [middle, to];
    }
    // A subtree that starts at 0 is the earlier tree itself, whose root the checker already has.
    return from === 0 ? path : [this.subtree(from, to), ...path];
  }

  private subtree(from: number, to: number): Buffer {
    if (to - from === 1) return this.leaves[from]!;
    const middle = splitOf(from, to);
    const name = to - from >= KEPT_FROM_LEAVES && to - middle === middle - from && `${from} ${to}`;
    const root =
      (name && this.kept.get(name)) ||
      nodeHash(this.subtree(from, middle), this.subtree(middle, to));
    if (name) this.kept.set(name, root);
    return root;
  }
}

/** The left subtree takes the largest power of two that leaves something for the right. */
function splitOf(from: number, to: number): number {
  let left = 1;
  while (left * 2 < to - from) left *= 2;
  return from + left;
}
