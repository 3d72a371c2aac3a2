import { createHash, createPublicKey, verify } from 'node:crypto';

// What another party's tools would do, written from RFC 6962, RFC 9162 and C2SP's signed notes.
// Nothing here uses the product's code.

const sha256 = (...parts: (Buffer | string)[]) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest();
const node = (left: Buffer, right: Buffer) => sha256(Buffer.of(1), left, right);

export const leafOf = (line: Buffer | string) => sha256(Buffer.of(0), line);

export function rootOf(leaves: Buffer[]): Buffer {
  if (leaves.length <= 1) return leaves[0] ?? sha256('');
  const half = 2 ** Math.ceil(Math.log2(leaves.length) - 1);
  return node(rootOf(leaves.slice(0, half)), rootOf(leaves.slice(half)));
}

/** Walks a path up from a node, and gives the root with and without the hashes to its right. */
function climb(start: Buffer, index: number, last: number, path: Buffer[]) {
  let [whole, left] = [start, start];
  for (const hash of path) {
    if (index % 2 === 1 || index === last) {
      [whole, left] = [node(hash, whole), node(hash, left)];
      while (index % 2 === 0 && index > 0) [index, last] = [index >> 1, last >> 1];
    } else whole = node(whole, hash);
    [index, last] = [index >> 1, last >> 1];
  }
  return last === 0 ? { whole, left } : undefined;
}

export function isIncluded(
  leaf: Buffer,
  index: number,
  size: number,
  path: Buffer[],
  root: Buffer,
) {
  return climb(leaf, index, size - 1, path)?.whole.equals(root) ?? false;
}

export function isConsistent(
  earlier: { size: number; root: Buffer },
  later: { size: number; root: Buffer },
  path: Buffer[],
) {
  if (earlier.size === later.size) return path.length === 0 && earlier.root.equals(later.root);
  const isFull = (earlier.size & (earlier.size - 1)) === 0;
  const [start, ...rest] = isFull ? [earlier.root, ...path] : path;
  let [index, last] = [earlier.size - 1, later.size - 1];
  while (index % 2 === 1) [index, last] = [index >> 1, last >> 1];
  const roots = climb(start!, index, last, rest);
  return Boolean(roots?.whole.equals(later.root) && roots.left.equals(earlier.root));
}

/** A checkpoint's size and root. Fails unless the key has signed it. */
export function openCheckpoint(note: string, keyText: string) {
  const [, name, id, encoded] = /^([^+]+)\+([0-9a-f]{8})\+(\S+)\n?$/.exec(keyText)!;
  const key = Buffer.from(encoded!, 'base64');
  expect([key[0], sha256(`${name}\n`, key).toString('hex', 0, 4)]).toEqual([1, id]);

  const [body, signatures] = note.split('\n\n') as [string, string];
  const [dash, signer, signed] = signatures.split(' ');
  const signature = Buffer.from(signed!, 'base64');
  expect([dash, signer, signature.toString('hex', 0, 4), note.at(-1)]).toEqual([
    '—',
    name,
    id,
    '\n',
  ]);
  const spki = Buffer.concat([Buffer.from('302a300506032b6570032100', 'hex'), key.subarray(1)]);
  const publicKey = createPublicKey({ key: spki, format: 'der', type: 'spki' });
  expect(verify(null, Buffer.from(`${body}\n`), publicKey, signature.subarray(4))).toBe(true);

  const [origin, size, root, ...extensions] = body.split('\n');
  expect([origin, extensions]).toEqual([name, []]);
  return { size: Number(size), root: Buffer.from(root!, 'base64') };
}
