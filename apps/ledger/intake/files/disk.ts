import { closeSync, openSync, readdirSync, readSync, statSync, type Stats } from 'node:fs';
import { Refusal } from '../../../../domain/refusal';
import { inMib, LIMITS, overLimit } from '../limits';
import type { Source } from '../source';
import { heldFile, type SavedFile, wholeOf } from './saved-file';

/** The first chunk is small because it is read several times, to find the form and the header. */
const FIRST_CHUNK_BYTES = 16 * 1024;
export const CHUNK_BYTES = 256 * 1024;

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
};

function onDisk<Result>({ name }: Source, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new Refusal('file-unreadable', `Cannot read ${name}: ${CAUSES[code] ?? message}.`, {
      remedy: 'Check the path and its permissions.',
    });
  }
}

export const statOf = (source: Source): Stats => onDisk(source, () => statSync(source.path));

/** File systems keep times no more finely than this. */
const SETTLED_MS = 2500;

/** Changes whenever a file does. One that was written a moment ago could change unseen, and has none. */
export function stampOf(source: Source): string | undefined {
  const { ino, size, mtimeMs, ctimeMs } = statOf(source);
  const isSettled = Date.now() - Math.max(mtimeMs, ctimeMs) > SETTLED_MS;
  return isSettled ? [ino, size, mtimeMs, ctimeMs].join(' ') : undefined;
}

export const namesIn = (folder: Source): string[] =>
  onDisk(folder, () => readdirSync(folder.path)).sort();

/** With `into`, each chunk overwrites the last. */
export async function* chunksOf(source: Source, into?: Buffer): AsyncGenerator<Buffer> {
  const descriptor = onDisk(source, () => openSync(source.path, 'r'));
  try {
    for (let size = FIRST_CHUNK_BYTES; ; size = CHUNK_BYTES) {
      const chunk = into ?? Buffer.allocUnsafeSlow(size);
      const bytes = onDisk(source, () => readSync(descriptor, chunk));
      if (bytes === 0) return;
      yield chunk.subarray(0, bytes);
      // A server keeps answering while it reads a large file.
      if (bytes === CHUNK_BYTES) await new Promise(setImmediate);
    }
  } finally {
    closeSync(descriptor);
  }
}

export async function diskFile(source: Source): Promise<SavedFile> {
  const stats = statOf(source);
  if (stats.size > LIMITS.fileBytes) {
    throw overLimit(`${source.name} is larger than ${inMib(LIMITS.fileBytes)}.`);
  }
  const file = { name: source.name, path: source.path, chunks: () => chunksOf(source) };
  // A pipe can be read only once.
  return stats.isFile() ? file : heldFile(source.name, await wholeOf(file, LIMITS.heldBytes));
}
