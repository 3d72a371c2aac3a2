import { setImmediate } from 'node:timers/promises';
import { Zip, ZipDeflate } from 'fflate';
import type { Pack } from './pack-files';

export const zipName = ({ checkpoint }: Pack): string => `audit-pack-${checkpoint.size}.zip`;

/** A pack as one zip file, made as it is read. Other work gets a turn between its pieces. */
export async function* zipOf({ files }: Pack): AsyncIterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  for await (const { name, chunks } of files) {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    for (const chunk of chunks) {
      entry.push(chunk);
      yield* ready.splice(0);
      await setImmediate();
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
