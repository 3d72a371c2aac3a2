import type { InclusionProof } from '../../../client/client';

const LEAF = 0;
const NODE = 1;

const bytesOf = (base64: string): Uint8Array<ArrayBuffer> =>
  Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));

async function hash(
  prefix: number,
  ...parts: readonly Uint8Array<ArrayBuffer>[]
): Promise<Uint8Array<ArrayBuffer>> {
  const joined = await new Blob([Uint8Array.of(prefix), ...parts]).arrayBuffer();
  return new Uint8Array(await crypto.subtle.digest('SHA-256', joined));
}

/** Whether an event's stored line leads, by its audit path, to the root (RFC 9162, 2.1.3.2). */
export async function leadsToRoot(proof: Omit<InclusionProof, 'leaf'>): Promise<boolean> {
  let [at, last] = [proof.index, proof.size - 1];
  const climb = (): void => void ([at, last] = [Math.floor(at / 2), Math.floor(last / 2)]);
  let node = await hash(LEAF, new TextEncoder().encode(proof.event));
  for (const sibling of proof.path.map(bytesOf)) {
    if (last === 0) return false;
    if (at % 2 === 1 || at === last) {
      node = await hash(NODE, sibling, node);
      while (at % 2 === 0 && at > 0) climb();
    } else node = await hash(NODE, node, sibling);
    climb();
  }
  return last === 0 && btoa(String.fromCharCode(...node)) === proof.root;
}
