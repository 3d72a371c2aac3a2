import { accessSync, constants, copyFileSync, existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../../../../domain/refusal';
import { Ledger } from '../../store/ledger';
import { openLog, type StorageSettings } from '../../store/log/open-storage';
import { inScratchFolder } from '../../store/scratch-folder';
import type { Progress } from '../../../../projections/progress';
import type { Anchors } from './trust';
import type { Verdict } from './verdict';
import { locateDamage, verifyLedger } from './verify-ledger';
import { verifyPack } from './verify-pack';

/** A pack's folder, or where a ledger is. */
export type Subject = { readonly pack: string } | StorageSettings;

export async function verifyHere(
  subject: Subject,
  anchors: Anchors,
  progress: Progress,
): Promise<Verdict> {
  if ('pack' in subject) return verifyPack(subject.pack, anchors, progress);
  try {
    return await verifyIn(subject, anchors, progress);
  } catch (error) {
    if (isWritable(subject.data) || (error instanceof Refusal && error.sort === 'damaged'))
      throw error;
    // SQLite keeps an index beside a database even to read it, and a server's log needs a local copy.
    return inScratchFolder((data) => {
      for (const name of readdirSync(subject.data).filter((each) => LEDGER_FILE.test(each)))
        copyFileSync(join(subject.data, name), join(data, name));
      return verifyIn({ ...subject, data }, anchors, progress);
    });
  }
}

const LEDGER_FILE = /^(ledger\.db(-wal)?|last-write.*)$/;

function isWritable(folder: string): boolean {
  try {
    accessSync(folder, constants.W_OK);
    return true;
  } catch {
    return !existsSync(folder);
  }
}

async function verifyIn(
  subject: StorageSettings,
  anchors: Anchors,
  progress: Progress,
): Promise<Verdict> {
  const ledger = await Ledger.open(subject).catch(async (error: unknown) => {
    if (subject.store && error instanceof Refusal && error.sort === 'damaged') {
      const store = await openLog(subject);
      await locateDamage(store).finally(() => store.close());
    }
    throw error;
  });
  try {
    return await verifyLedger(ledger, anchors, progress);
  } finally {
    await ledger.close();
  }
}
