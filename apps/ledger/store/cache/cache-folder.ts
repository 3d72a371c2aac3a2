import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, promises, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Position } from '../../../../domain/event';
import { writeWhole } from '../whole-file';

/** Raise this whenever the calculation or what is cached changes. Older files then stop matching. */
const CACHE_VERSION = 7;

const SEAL_BYTES = 32;

/**
 * A data folder's `cache`. Each file starts with a hash of its name, its content and the log's chain
 * hash at the position that it reflects, so one that is damaged, or that belongs to another history,
 * is noticed. No failure to read or write here fails a command.
 */
export class CacheFolder {
  private readonly root: string;

  constructor(
    dataFolder: string,
    private readonly chainAt: (position: Position) => Buffer,
  ) {
    this.root = join(dataFolder, 'cache');
  }

  list(folder: string): string[] {
    return attempt(() => readdirSync(join(this.root, folder))) ?? [];
  }

  /** For a folder whose files are named by the positions that they reflect. */
  positionsIn(folder: string): Position[] {
    return this.list(folder).map(Number).filter(Number.isInteger);
  }

  read(name: string, position: Position): Buffer | undefined {
    const file = attempt(() => readFileSync(join(this.root, name)));
    const content = file?.subarray(SEAL_BYTES);
    const sound =
      content && this.seal(name, position, content).compare(file!.subarray(0, SEAL_BYTES)) === 0;
    return sound ? content : undefined;
  }

  write(name: string, position: Position, content: Uint8Array): void {
    const path = join(this.root, name);
    attempt(() => {
      mkdirSync(dirname(path), { recursive: true });
      writeWhole(path, Buffer.concat([this.seal(name, position, content), content]));
    });
  }

  remove(name: string): void {
    attempt(() => rmSync(join(this.root, name), { force: true }));
  }

  /** The files are out of use when it returns. A disk can be slow to delete them, so that ends later. */
  discard(): Promise<void> {
    const aside = join(this.root, `.discarded-${randomUUID()}`);
    const files = attempt(() => {
      const names = readdirSync(this.root);
      mkdirSync(aside);
      for (const name of names) renameSync(join(this.root, name), join(aside, name));
      return readdirSync(aside, { recursive: true, encoding: 'utf8' });
    });
    if (!files) rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
    // All are asked for at once, so that they go on while this thread is busy.
    return Promise.allSettled((files ?? []).map((name) => promises.unlink(join(aside, name))))
      .then(() => promises.rm(aside, { recursive: true, force: true }))
      .catch(() => undefined);
  }

  private seal(name: string, position: Position, content: Uint8Array): Buffer {
    return createHash('sha256')
      .update(`${CACHE_VERSION} ${process.versions.v8} ${name}`)
      .update(this.chainAt(position))
      .update(content)
      .digest();
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
