import { draft } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import type { Ledger } from '../store/ledger';
import type { Work } from '../core/transact';
import { KeyFile, newSecret } from '../store/proof/key-file';
import {
  handover,
  type KeyRotation,
  retiredKeys,
  signingKeyRotated,
} from '../../../domain/access/key-rotation';
import { SigningKey, VerifierKey } from '../store/proof/keys';
import { usableKeys } from '../store/proof/sign-checkpoint';
import { CheckpointStore } from '../store/proof/checkpoint-store';

/**
 * Retires this node's key in favour of the next in its file, or of a new one. With `lost`, it
 * retires a key that nobody holds any more, in favour of this node's or of a new one.
 */
export function rotateKey(ledger: Ledger, reason: string, lost?: string): Work {
  return async (transaction) => {
    const file = new KeyFile(ledger.settings.data);
    const fresh =
      lost !== undefined &&
      file.canBeMade &&
      new SigningKey(await new CheckpointStore(transaction.blobs).origin(), newSecret());
    const keys = fresh ? [fresh] : await usableKeys(ledger, transaction.book);
    const [current, spare] = keys as [SigningKey, SigningKey?];
    const { name, text } = current.verifier;
    let rotation: KeyRotation;
    if (lost === undefined) {
      const next = spare ?? new SigningKey(name, newSecret());
      // The key is on the disk before the log names it. If the command fails, it waits as the spare.
      if (!spare && !transaction.dryRun) file.write([current.secret, next.secret]);
      const successor = next.verifier.text;
      const endorsement = current.sign(handover(successor)).toString('base64');
      rotation = { retired: text, successor, endorsement, reason };
    } else {
      const isOther = VerifierKey.parse(lost)?.name === name && lost !== text;
      if (!isOther || retiredKeys(transaction.book).has(lost)) {
        throw new Refusal('bad-key', `${lost} is not another key of this ledger that is in use.`, {
          field: 'lost',
          remedy: '`index-ledger checkpoints` shows the keys that have signed.',
        });
      }
      if (fresh && !transaction.dryRun) file.create(fresh.secret);
      rotation = { retired: lost, successor: text, reason };
    }
    transaction.emit(draft(signingKeyRotated, { date: transaction.today }, rotation));
    return { id: rotation.successor, summary: `${signingKeyRotated.describe(rotation)}.` };
  };
}

/** A retired key could still sign a false past, so it is taken out of the file. */
export async function destroyRetiredKeys(ledger: Ledger): Promise<void> {
  const file = new KeyFile(ledger.settings.data);
  const usable = await usableKeys(ledger, (await ledger.view()).book);
  if (usable.length < file.read().length) file.write(usable.map(({ secret }) => secret));
}
