import type { Position } from '../../../../domain/event';
import type { CacheFolder } from '../cache/cache-folder';
import { Frontier, HASH_BYTES } from './merkle';

const FOLDER = '.tree';

/** The tree's frontier at this node's last checkpoint, so that the next one hashes only new events. */
export class FrontierCache {
  constructor(private readonly folder: CacheFolder) {}

  /** The largest that is kept of no more than `most` events. */
  read(most: Position): Frontier | undefined {
    const size = Math.max(0, ...this.folder.positionsIn(FOLDER).filter((each) => each <= most));
    const bytes = size > 0 && this.folder.read(`${FOLDER}/${size}`, size);
    if (!bytes) return undefined;
    const peaks: Buffer[] = [];
    for (let at = 0; at < bytes.length; at += HASH_BYTES)
      peaks.push(bytes.subarray(at, at + HASH_BYTES));
    return new Frontier(size, peaks);
  }

  write({ size, peaks }: Frontier): void {
    for (const each of this.folder.positionsIn(FOLDER))
      if (each < size) this.folder.remove(`${FOLDER}/${each}`);
    this.folder.write(`${FOLDER}/${size}`, size, Buffer.concat(peaks));
  }
}
