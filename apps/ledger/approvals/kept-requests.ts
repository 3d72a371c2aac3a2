import { createReadStream } from 'node:fs';
import { appendFile, writeFile } from 'node:fs/promises';
import { createHash } from 'node:crypto';
import { Refusal } from '../../../domain/refusal';
import type { Change } from '../../../projections/preview/changes';
import { JsonStore } from '../store/log/json-store';
import type { BlobStore } from '../store/log/log-store';

const PART_BYTES = 2 * 1024 * 1024;

/** What an approver is shown of a request. It stays after the request is settled. */
export interface Shown {
  readonly summary: string;
  readonly warnings: readonly string[];
  readonly changes: readonly Change[];
}

/** Requests as they were sent, with their files, in the blob store, where every node can reach them. */
export class KeptRequests<Sent = unknown> {
  readonly shown: JsonStore<Shown>;
  readonly sent: JsonStore<Sent>;

  constructor(private readonly blobs: BlobStore) {
    this.shown = new JsonStore(blobs, 'request/shown/');
    this.sent = new JsonStore(blobs, 'request/sent/');
  }

  async keepFile(id: string, { path, sha256 }: { path: string; sha256: string }): Promise<void> {
    let part = 0;
    for await (const bytes of createReadStream(path, { highWaterMark: PART_BYTES }))
      await this.blobs.put(`${filesOf(id)}${sha256}/${part++}`, bytes as Buffer);
  }

  async copyFile(id: string, sha256: string, path: string): Promise<void> {
    const hash = createHash('sha256');
    await writeFile(path, '');
    for (let part = 0; ; part++) {
      const bytes = await this.blobs.get(`${filesOf(id)}${sha256}/${part}`);
      if (!bytes) break;
      hash.update(bytes);
      await appendFile(path, bytes);
    }
    if (hash.digest('hex') !== sha256) throw gone(id);
  }

  /** What was sent may hold a secret, such as a webhook's address. */
  async erase(id: string): Promise<void> {
    for (const key of await this.blobs.keys(filesOf(id))) await this.blobs.remove(key);
    await this.sent.remove(id);
  }
}

const filesOf = (id: string): string => `request/file/${id}/`;

export const gone = (id: string): Refusal =>
  new Refusal('request-gone', `This store does not hold request ${id} as it was sent.`, {
    remedy: 'Reject it, and ask for it to be sent again.',
  });
