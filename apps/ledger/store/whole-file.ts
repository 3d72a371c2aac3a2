import { randomUUID } from 'node:crypto';
import { renameSync, rmSync, type WriteFileOptions, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** Writes under a hidden name and then moves the file into place, so no reader meets half of it. */
export function writeWhole(
  path: string,
  content: string | Buffer,
  options: WriteFileOptions = {},
  move: typeof renameSync = renameSync,
): void {
  const unfinished = join(dirname(path), `.${basename(path)}.${randomUUID()}`);
  try {
    writeFileSync(unfinished, content, options);
    move(unfinished, path);
  } finally {
    rmSync(unfinished, { force: true });
  }
}
