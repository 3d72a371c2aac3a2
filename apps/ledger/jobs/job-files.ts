import { createHash } from 'node:crypto';
import { createReadStream, createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { Refusal } from '../../../domain/refusal';
import type { Shelf } from '../log/log-store';
import { idPrefix, newId } from './job-id';

const PREFIX = 'job-file/';
const PART_BYTES = 2 * 1024 * 1024;

/** A file on the shelf, where a worker on another machine can reach it. */
export interface JobFile {
  readonly id: string;
  readonly name: string;
  readonly parts: number;
  readonly sha256: string;
}

/** The files that jobs take and give, in parts, so that none is ever held in memory whole. */
export class JobFiles {
  constructor(
    private readonly shelf: Shelf,
    private readonly now: () => Date,
  ) {}

  async keep(name: string, path: string): Promise<JobFile> {
    const id = newId(this.now());
    const hash = createHash('sha256');
    let parts = 0;
    for await (const part of createReadStream(path, { highWaterMark: PART_BYTES })) {
      hash.update(part as Buffer);
      await this.shelf.put(`${PREFIX}${id}/${parts++}`, part as Buffer);
    }
    return { id, name, parts, sha256: hash.digest('hex') };
  }

  async *read({ id, name, parts }: JobFile): AsyncIterable<Buffer> {
    for (let at = 0; at < parts; at++) {
      const part = await this.shelf.get(`${PREFIX}${id}/${at}`);
      if (!part) {
        throw new Refusal('job-file-gone', `The file ${name} is no longer kept.`, {
          sort: 'not-found',
          remedy: 'Submit the job again.',
        });
      }
      yield part;
    }
  }

  copyTo(file: JobFile, path: string): Promise<void> {
    return pipeline(this.read(file), createWriteStream(path));
  }

  async remove({ id, parts }: JobFile): Promise<void> {
    for (let at = 0; at < parts; at++) await this.shelf.remove(`${PREFIX}${id}/${at}`);
  }

  async removeOlderThan(moment: Date): Promise<void> {
    for (const key of await this.shelf.keys(PREFIX)) {
      if (key < PREFIX + idPrefix(moment)) await this.shelf.remove(key);
    }
  }
}
