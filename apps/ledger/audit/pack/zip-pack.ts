import { setImmediate } from 'node:timers/promises';
import { Zip, ZipDeflate } from 'fflate';
import { Refusal } from '../../../../domain/refusal';
import type { Pack } from './pack-files';

/** A plain zip file counts its bytes in 32 bits. This leaves room for its directory. */
const MAX_BYTES = 4e9;

export const zipName = ({ checkpoint }: Pack): string => `audit-pack-${checkpoint.size}.zip`;

/** A pack as one zip file, made as it is read. Other work gets a turn between its pieces. */
export async function* zipOf({ files }: Pack): AsyncIterable<Uint8Array> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, piece) => {
    if (error) throw error;
    ready.push(piece);
  });
  let bytes = 0;
  for await (const { name, chunks } of files) {
    const entry = new ZipDeflate(name, { level: 1 });
    zip.add(entry);
    for (const chunk of chunks) {
      if ((bytes += chunk.length) > MAX_BYTES) {
        throw new Refusal(
          'pack-too-large',
          'The pack is above the 4 GB that a zip file can hold.',
          {
            remedy: 'Write it to a folder with `index-ledger export`.',
          },
        );
      }
      entry.push(chunk);
      yield* ready.splice(0);
      await setImmediate();
    }
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}
