import { mkdirSync, readdirSync, rmSync, statfsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { IN_MEMORY } from './sqlite-connection';
import { SqliteLog } from './sqlite-log';

const NAME = /^copy-(\d+)\.db/;
/** A copy in memory goes back to the disk after this long, if the disk then has this much room. */
const [IN_MEMORY_MS, ROOM_BYTES] = [60_000, 256 * 1024 * 1024];

export function isDiskFull(error: unknown): boolean {
  return ['disk-full', 'ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '');
}

/**
 * One generation of the local copy. Other processes may have it open, so it is never emptied or
 * reused: it is unlinked, and everyone moves on to the next number.
 */
export class CopyFile {
  readonly log: SqliteLog;
  private readonly path: string;
  private readonly inode: number | undefined;
  private readonly openedAt = Date.now();

  private constructor(
    readonly folder: string,
    private readonly generation: number,
  ) {
    this.path = generation === 0 ? IN_MEMORY : join(folder, `copy-${generation}.db`);
    this.log = new SqliteLog(this.path);
    this.inode = inodeOf(this.path);
  }

  /** Opens the newest copy in a folder, or a new one if that cannot be used. */
  static open(folder: string, atLeast = 1): CopyFile {
    mkdirSync(folder, { recursive: true });
    const generation = Math.max(atLeast, ...readdirSync(folder).map(generationOf));
    try {
      return new CopyFile(folder, generation);
    } catch (error) {
      if (isDiskFull(error)) throw error;
      return new CopyFile(folder, generation + 1);
    }
  }

  /** For a node whose disk is full, so that it can still answer. It is generation 0. */
  static inMemory(folder: string): CopyFile {
    return new CopyFile(folder, 0);
  }

  get isDiscarded(): boolean {
    if (this.generation === 0)
      return Date.now() - this.openedAt > IN_MEMORY_MS && hasRoom(this.folder);
    return this.inode === undefined || inodeOf(this.path) !== this.inode;
  }

  /** Gives this copy up, and returns the one that follows it, which is usually empty. */
  successor(): CopyFile {
    const next = CopyFile.open(this.folder, this.generation + 1);
    next.removeEarlier();
    return next;
  }

  removeEarlier(): void {
    if (this.generation === 0) return;
    for (const name of readdirSync(this.folder)) {
      const generation = generationOf(name);
      if (generation > 0 && generation < this.generation) {
        rmSync(join(this.folder, name), { force: true });
      }
    }
  }
}

function generationOf(name: string): number {
  return Number(NAME.exec(name)?.[1] ?? 0);
}

function hasRoom(folder: string): boolean {
  try {
    mkdirSync(folder, { recursive: true });
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize > ROOM_BYTES;
  } catch {
    return false;
  }
}

function inodeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.ino;
}
