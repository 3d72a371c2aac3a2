import { existsSync, mkdtempSync, renameSync } from 'node:fs';
import { join } from 'node:path';

/**
 * A folder that is filled once for the whole run, by the first test to ask. Copy what you would
 * change. Workers that ask at the same time each fill their own, and the first to finish is kept.
 */
export async function madeOnce(name: string, fill: (folder: string) => unknown) {
  const folder = join(process.env.TEST_RUN_FOLDER!, name);
  if (existsSync(folder)) return folder;
  const draft = mkdtempSync(`${folder}-`);
  await fill(draft);
  try {
    renameSync(draft, folder);
  } catch (error) {
    if (!existsSync(folder)) throw error;
  }
  return folder;
}
