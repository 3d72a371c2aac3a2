import { existsSync } from 'node:fs';
import type { Ledger } from './ledger';
import { type Move, moveLog } from './log/move-log';
import { isServerAddress } from './log/open-storage';
import type { Progress } from '../../../projections/progress';
import { KeyFile } from './proof/key-file';
import { treeOf } from './proof/ledger-tree';

export interface MovedLedger extends Move {
  /** The Merkle root of what was copied, in base64. */
  readonly root: string;
  /** Where the signing key is, if the ledger has one yet. */
  readonly keyFile: string | undefined;
}

/** Copies a ledger to a folder or a server. The signing key goes with it to a folder, and only there. */
export async function moveLedger(
  ledger: Ledger,
  target: string,
  progress: Progress,
): Promise<MovedLedger> {
  const move = await moveLog(ledger.storage, target, progress);
  const root = treeOf(ledger, move.head).root(move.head).toString('base64');
  return { ...move, root, keyFile: carryKey(ledger, target) };
}

/** A key that a folder already holds is never replaced: it may be the only copy. */
function carryKey({ settings }: Ledger, target: string): string | undefined {
  const own = new KeyFile(settings.data);
  if (!existsSync(own.path)) return undefined;
  const next = isServerAddress(target) ? own : new KeyFile(target);
  if (existsSync(next.path)) return own.path;
  next.write(own.read());
  return next.path;
}
