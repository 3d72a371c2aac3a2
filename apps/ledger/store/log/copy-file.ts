import { mkdirSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../../../domain/refusal';
import { SqliteLog } from './sqlite-log';

const NAME = /^copy-(\d+)\.db/;

/**
 * One generation of the local copy. Other processes may have it open, so it is never emptied or
 * reused: it is unlinked, and everyone moves on to the next number.
 */
export class CopyFile {
  readonly log: SqliteLog;
  private readonly path: string;
  private readonly inode: number | undefined;

  private constructor(
    private readonly folder: string,
    private readonly generation: number,
  ) {
    this.path = join(folder, `copy-${generation}.db`);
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
      if (error instanceof Refusal && error.code === 'disk-full') throw error;
      return new CopyFile(folder, generation + 1);
    }
  }

  get isDiscarded(): boolean {
    return this.inode === undefined || inodeOf(this.path) !== this.inode;
  }

  /** Gives this copy up, and returns the one that follows it, which is usually empty. */
  successor(): CopyFile {
    const next = CopyFile.open(this.folder, this.generation + 1);
    next.removeEarlier();
    return next;
  }

  removeEarlier(): void {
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

function inodeOf(path: string): number | undefined {
  return statSync(path, { throwIfNoEntry: false })?.ino;
}
