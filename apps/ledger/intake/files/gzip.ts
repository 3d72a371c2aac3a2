import { pipeline, Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { inMib, LIMITS, overLimit } from '../limits';
import { damaged, type SavedFile } from './saved-file';

export function gunzipped(file: SavedFile): SavedFile {
  return {
    name: file.name,
    async *chunks() {
      const expanded = createGunzip({ chunkSize: 64 * 1024 });
      // A failure on either side reaches the loop below, through the stream that it reads.
      pipeline(Readable.from(file.chunks(), { objectMode: false }), expanded, () => undefined);
      let bytes = 0;
      try {
        for await (const chunk of expanded as AsyncIterable<Buffer>) {
          bytes += chunk.length;
          if (bytes > LIMITS.expandedBytes) {
            throw overLimit(`${file.name} expands to more than ${inMib(LIMITS.expandedBytes)}.`);
          }
          yield chunk;
        }
      } catch (error) {
        throw damaged(file.name, error);
      }
    },
  };
}
