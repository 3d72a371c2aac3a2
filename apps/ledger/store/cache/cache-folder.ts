import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Position } from '../../../../domain/event';
import { writeWhole } from '../whole-file';

/** Raise this whenever the calculation or what is cached changes. Older files then stop matching. */
const CACHE_VERSION = 6;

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

  discard(): void {
    rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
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
