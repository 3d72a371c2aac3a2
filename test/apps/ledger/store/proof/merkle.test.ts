import { readdirSync, readFileSync } from 'node:fs';
import { canonicalJson } from '../../../../../domain/canonical-json';
import { leafHash } from '../../../../../apps/ledger/store/log/seal';
import { Frontier, MerkleTree } from '../../../../../apps/ledger/store/proof/merkle';
import { isConsistent, isIncluded, leafOf, rootOf } from '../../../../support/outside-auditor';
import { describeWithSharedData, sharedPath } from '../../../../support/shared-data';

const base64 = (hash: Buffer) => hash.toString('base64');

function treeOf(leaves: Buffer[]) {
  const tree = new MerkleTree();
  tree.leaves.push(...leaves);
  return tree;
}

describeWithSharedData('the public vectors', () => {
  const text = (...path: string[]) => readFileSync(sharedPath('vectors', ...path), 'utf8');
  const roots = () => JSON.parse(text('rfc6962/roots.json'));
  const leaves = (): Buffer[] =>
    roots().leafInputsHex.map((hex: string) => leafHash(Buffer.from(hex, 'hex')));
  const proof = (kind: string, n: number) =>
    JSON.parse(text(`rfc6962/${kind}/${n}/happy-path.json`));

  it('give the RFC 6962 roots of 0 to 8 leaves', () => {
    const [tree, frontier] = [treeOf(leaves()), new Frontier()];
    expect(roots().rootHashesHexByTreeSize).toHaveLength(9);
    roots().rootHashesHexByTreeSize.forEach((root: string, size: number) => {
      if (size > 0) frontier.add(tree.leaves[size - 1]!);
      expect([tree.root(size), frontier.root()].map((it) => it.toString('hex'))).toEqual([
        root,
        root,
      ]);
    });
  });

  it.each([0, 1, 2, 3, 4])('give inclusion proof %d', (n) => {
    const { leafIdx, treeSize, proof: path } = proof('inclusion', n);
    expect(treeOf(leaves()).inclusion(leafIdx, treeSize).map(base64)).toEqual(path ?? []);
  });

  it.each([0, 1, 2, 3, 4])('give consistency proof %d', (n) => {
    const { size1, size2, proof: path } = proof('consistency', n);
    expect(treeOf(leaves()).consistency(size1, size2).map(base64)).toEqual(path ?? []);
  });

  it('give the RFC 8785 form of each JSON text', () => {
    const names = readdirSync(sharedPath('vectors/rfc8785/input'));
    expect(names).toHaveLength(6);
    for (const name of names) {
      const value = JSON.parse(text('rfc8785/input', name));
      expect(canonicalJson(value)).toBe(text('rfc8785/output', name));
    }
  });
});

test('every proof in a tree of up to 70 leaves satisfies a separate checker', () => {
  const leaves = Array.from({ length: 70 }, (_, n) => leafOf(`event ${n}`));
  const heads = leaves.map((_, at) => ({ size: at + 1, root: rootOf(leaves.slice(0, at + 1)) }));
  const tree = treeOf(leaves);
  const failing = heads.flatMap((head) => {
    const { size, root } = head;
    expect(tree.root(size)).toEqual(root);
    return heads
      .slice(0, size)
      .filter(
        (earlier, at) =>
          !isIncluded(leaves[at]!, at, size, tree.inclusion(at, size), root) ||
          !isConsistent(earlier, head, tree.consistency(earlier.size, size)),
      );
  });
  expect(failing).toEqual([]);
  expect(isIncluded(leaves[4]!, 5, 70, tree.inclusion(5, 70), heads[69]!.root)).toBe(false);
  expect(isConsistent(heads[10]!, heads[69]!, tree.consistency(12, 70))).toBe(false);
});
