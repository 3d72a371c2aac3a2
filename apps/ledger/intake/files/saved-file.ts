import { Refusal } from '../../../../domain/refusal';
import { inMib, overLimit } from '../limits';

/** One file's bytes, wherever they lie: on disk, in an archive or behind compression. */
export interface SavedFile {
  readonly name: string;
  /** Set where the bytes lie on disk as they are. */
  readonly path?: string;
  /** Starts from the beginning on every call. */
  chunks(): AsyncIterable<Buffer>;
}

/** The first bytes: enough to tell what sort of file it is. */
export async function openingOf(file: SavedFile): Promise<Buffer> {
  for await (const chunk of file.chunks()) return chunk;
  return Buffer.alloc(0);
}

export async function wholeOf(file: SavedFile, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of file.chunks()) {
    bytes += chunk.length;
    if (bytes > maxBytes) throw overLimit(`${file.name} is larger than ${inMib(maxBytes)}.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function heldFile(name: string, bytes: Buffer): SavedFile {
  return {
    name,
    async *chunks() {
      if (bytes.length > 0) yield bytes;
    },
  };
}

export function damaged(name: string, cause: unknown): Refusal {
  if (cause instanceof Refusal) return cause;
  const reason = (cause as Partial<Error>).message ?? String(cause);
  return new Refusal('file-damaged', `${name} is damaged or cut short: ${reason}`, {
    remedy: 'Download or save it again.',
  });
}

export const empty = (name: string): Refusal =>
  new Refusal('file-empty', `${name} is empty.`, {
    remedy: 'Check that it was saved or downloaded in full.',
  });
