import type { Position } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { MerkleTree } from './merkle';

const trees = new WeakMap<Ledger, { tree: MerkleTree; chain: Buffer }>();

/** The tree of at least the first `size` events. A server keeps it, while the log is the same one. */
export function treeOf(ledger: Ledger, size: Position): MerkleTree {
  const { local } = ledger.storage;
  const kept = trees.get(ledger);
  const held = kept?.tree.leaves.length ?? 0;
  const holds = kept && held <= local.localHead() && local.chain(held).equals(kept.chain);
  const tree = holds ? kept.tree : new MerkleTree();
  for (const leaf of local.hashes('leaf', tree.leaves.length, size)) tree.leaves.push(leaf);
  trees.set(ledger, { tree, chain: local.chain(tree.leaves.length) });
  return tree;
}
