import { createHash } from 'node:crypto';
import { leadsToRoot } from '../../../apps/console/pages/audit/inclusion';

// RFC 6962, section 2.1, as it is defined there.
const sha256 = (prefix: number, ...parts: Buffer[]) =>
  createHash('sha256')
    .update(Buffer.concat([Buffer.of(prefix), ...parts]))
    .digest();
const split = (size: number) => 2 ** Math.ceil(Math.log2(size) - 1);

function rootOf(lines: string[]): Buffer {
  if (lines.length === 1) return sha256(0, Buffer.from(lines[0]!));
  const k = split(lines.length);
  return sha256(1, rootOf(lines.slice(0, k)), rootOf(lines.slice(k)));
}

function pathOf(at: number, lines: string[]): Buffer[] {
  if (lines.length === 1) return [];
  const k = split(lines.length);
  return at < k
    ? [...pathOf(at, lines.slice(0, k)), rootOf(lines.slice(k))]
    : [...pathOf(at - k, lines.slice(k)), rootOf(lines.slice(0, k))];
}

test("the browser's check accepts each true proof, and no other event, place or path", async () => {
  for (let size = 1; size <= 12; size++) {
    const lines = Array.from({ length: size }, (_, at) => `événement ${at}`);
    for (const [index, event] of lines.entries()) {
      const path = pathOf(index, lines).map((hash) => hash.toString('base64'));
      const proof = { index, size, event, path, root: rootOf(lines).toString('base64') };
      expect(await leadsToRoot(proof)).toBe(true);
      expect(await leadsToRoot({ ...proof, event: `${event} ` })).toBe(false);
      expect(await leadsToRoot({ ...proof, path: [...path, proof.root] })).toBe(false);
      if (size > 1) expect(await leadsToRoot({ ...proof, index: (index + 1) % size })).toBe(false);
    }
  }
});
