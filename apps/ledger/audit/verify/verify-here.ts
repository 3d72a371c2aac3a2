import { Refusal } from '../../../../domain/refusal';
import { Ledger } from '../../store/ledger';
import { openLog, type StorageSettings } from '../../store/log/open-storage';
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
