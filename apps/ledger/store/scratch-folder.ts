import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Refusal } from '../../../domain/refusal';

/** By its message, for an error loses its code when it leaves a thread. */
const NO_ROOM = /^(ENOSPC|EDQUOT|EFBIG):/;

/** Lends some work a temporary folder, for uploads and the like, and then removes it. */
export async function inScratchFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  let folder: string | undefined;
  try {
    folder = await mkdtemp(join(tmpdir(), 'index-ledger-scratch-'));
    return await work(folder);
  } catch (error) {
    if (!NO_ROOM.test((error as Error).message)) throw error;
    throw new Refusal('disk-full', `The disk that holds ${tmpdir()} is full.`, {
      remedy: 'Free some space, or name another folder in TMPDIR. Nothing was recorded.',
    });
  } finally {
    if (folder) await rm(folder, { recursive: true, force: true });
  }
}
