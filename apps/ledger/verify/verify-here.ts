import { Ledger } from '../ledger';
import type { StorageSettings } from '../log/open-storage';
import type { Progress } from '../progress';
import type { Anchors } from './trust';
import type { Verdict } from './verdict';
import { verifyLedger } from './verify-ledger';
import { verifyPack } from './verify-pack';

/** A pack's folder, or where a ledger is. */
export type Subject = { readonly pack: string } | StorageSettings;

export async function verifyHere(
  subject: Subject,
  anchors: Anchors,
  progress: Progress,
): Promise<Verdict> {
  if ('pack' in subject) return verifyPack(subject.pack, anchors, progress);
  const ledger = await Ledger.open(subject);
  try {
    return await verifyLedger(ledger, anchors, progress);
  } finally {
    await ledger.close();
  }
}
