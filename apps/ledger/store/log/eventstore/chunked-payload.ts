import { randomUUID } from 'node:crypto';
import { damagedOnServer } from '../damage';
import { withRetries } from '../outage';
import type { Entry, Streams } from './streams';

/** Kept small, because every query reads the last entry of the ledger's stream. */
const INLINE_BYTES = 32 * 1024;
/** Half of the server's default limit on an append, which also counts ids and metadata. */
const PART_BYTES = 512 * 1024;
const PARTS_PER_READ = 8;

/** Where bytes too many for one entry are kept. */
export interface Parts {
  readonly stream: string;
  readonly count: number;
}

/** Bytes of any length, ready to go into one entry: either in it, or named by it. */
export interface ChunkedPayload {
  readonly bytes: Uint8Array;
  readonly parts?: Parts | undefined;
}

/**
 * Writes what will not fit in an entry to a new stream of its own. No reader knows of that stream
 * until one small append names it, which makes a write of any size land whole or not at all.
 */
export async function pack(
  streams: Streams,
  ledger: string,
  chunks: Iterable<Buffer>,
): Promise<ChunkedPayload> {
  const stream = `${ledger}.parts-${randomUUID()}`;
  let count = 0;
  const stage = async (bytes: Buffer): Promise<void> => {
    const entry = { id: randomUUID(), type: 'part-staged', label: {}, bytes };
    await withRetries(() => streams.append(stream, count - 1, entry));
    count++;
  };
  let held: Buffer[] = [];
  let heldBytes = 0;
  try {
    for (const chunk of chunks) {
      held.push(chunk);
      if ((heldBytes += chunk.length) < PART_BYTES) continue;
      let rest = Buffer.concat(held);
      for (; rest.length >= PART_BYTES; rest = rest.subarray(PART_BYTES)) {
        await stage(rest.subarray(0, PART_BYTES));
      }
      held = [rest];
      heldBytes = rest.length;
    }
    if (count === 0 && heldBytes <= INLINE_BYTES) return { bytes: Buffer.concat(held) };
    if (heldBytes > 0) await stage(Buffer.concat(held));
  } catch (error) {
    if (count > 0) await streams.discard(stream);
    throw error;
  }
  return { bytes: new Uint8Array(), parts: { stream, count } };
}

export async function* unpack(
  streams: Streams,
  { bytes, label: { parts } }: Entry<Pick<ChunkedPayload, 'parts'>>,
): AsyncIterable<Uint8Array> {
  if (!parts) return yield bytes;
  for (let done = 0; done < parts.count;) {
    const page = await streams.read(parts.stream, done, PARTS_PER_READ);
    if (page[0]?.revision !== done) throw damagedOnServer(`${parts.stream} lacks part ${done}`);
    for (const part of page) yield part.bytes;
    done += page.length;
  }
}
