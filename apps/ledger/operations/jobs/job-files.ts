import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../../../../domain/refusal';
import type { BlobStore } from '../../store/log/log-store';
import { idPrefix, newId } from './job-id';

const PART_BYTES = 2 * 1024 * 1024;

/** A file in the blob store, where a worker on another machine can reach it. */
export interface JobFile {
  readonly id: string;
  readonly name: string;
  readonly parts: number;
  readonly sha256: string;
  /** Absent from a job that release 1.0 queued. */
  readonly bytes?: number;
}

/** The files that jobs take and give, in parts, so that none is ever held in memory whole. */
export class JobFiles {
  constructor(
    private readonly blobs: BlobStore,
    private readonly prefix: string,
    private readonly now: () => Date,
  ) {}

  async keep(name: string, path: string): Promise<JobFile> {
    const id = newId(this.now());
    const hash = createHash('sha256');
    let [parts, bytes] = [0, 0];
    for await (const part of createReadStream(path, { highWaterMark: PART_BYTES })) {
      hash.update(part as Buffer);
      bytes += (part as Buffer).length;
      await this.blobs.put(`${this.prefix}${id}/${parts++}`, part as Buffer);
    }
    return { id, name, parts, bytes, sha256: hash.digest('hex') };
  }

  /** A file that has gone is refused here, before any of it is read. */
  async open(file: JobFile): Promise<Readable> {
    const first = file.parts > 0 ? [await this.part(file, 0)] : [];
    return Readable.from(this.partsAfter(first, file), { objectMode: false });
  }

  async copyTo(file: JobFile, path: string): Promise<void> {
    await pipeline(await this.open(file), createWriteStream(path));
  }

  async remove({ id, parts }: JobFile): Promise<void> {
    for (let at = 0; at < parts; at++) await this.blobs.remove(`${this.prefix}${id}/${at}`);
  }

  async removeOlderThan(moment: Date): Promise<void> {
    for (const key of await this.blobs.keys(this.prefix)) {
      if (key < this.prefix + idPrefix(moment)) await this.blobs.remove(key);
    }
  }

  private async *partsAfter(first: readonly Buffer[], file: JobFile): AsyncIterable<Buffer> {
    yield* first;
    for (let at = first.length; at < file.parts; at++) yield await this.part(file, at);
  }

  private async part({ id, name }: JobFile, at: number): Promise<Buffer> {
    const part = await this.blobs.get(`${this.prefix}${id}/${at}`);
    if (part) return part;
    throw new Refusal('job-file-gone', `The file ${name} is no longer kept.`, {
      remedy: 'Submit the job again.',
    });
  }
}
