import { Refusal } from '../../../../domain/refusal';
import type { Ledger } from '../../store/ledger';
import { AppendConflict, type SealedEvent } from '../../store/log/log-store';
import { CHAIN_START, reseal } from '../../store/log/seal';
import { paperKey } from '../../store/papers';
import { noProgress, type Progress } from '../../../../projections/progress';
import { CheckpointStore } from '../../store/proof/checkpoint-store';
import { unsound } from '../../store/proof/failures';
import { LastWrite } from '../../store/proof/last-write';
import { RootCheck } from '../verify/root-check';
import type { Verdict } from '../verify/verdict';
import { VerifierKey } from '../../store/proof/keys';
import { PackFolder } from './pack-folder';

/** Fills an empty ledger from a pack that has been verified, with all of its events or none. */
export async function restorePack(
  ledger: Ledger,
  folder: string,
  verdict: Verdict,
  progress: Progress = noProgress,
): Promise<void> {
  const { store, local } = ledger.storage;
  const checkpoints = new CheckpointStore(store.blobs);
  if ((await store.head()) > 0 || (await checkpoints.sizes()).some((size) => size > 0))
    throw notEmpty();
  const pack = new PackFolder(folder);
  try {
    const signed = pack.signed(verdict.keys.map((key) => VerifierKey.parse(key)!));
    const { checkpoint } = signed;
    if (checkpoint.root.toString('base64') !== verdict.root)
      throw unsound('pack-damaged', 'The pack has changed since it was verified.');

    function* events(): Iterator<SealedEvent> {
      const roots = new RootCheck([checkpoint], undefined);
      let chain = CHAIN_START;
      for (const line of pack.eventLines()) {
        const event = reseal(line.toString(), chain);
        if (event.position > checkpoint.size) break;
        roots.add(event.leaf);
        chain = event.chain;
        progress('Restoring events', event.position, checkpoint.size);
        yield event;
      }
      roots.end();
    }
    // The papers go first, so that the log never cites one that is missing.
    for (const sha256 of verdict.attachments)
      await store.blobs.put(paperKey(sha256), pack.paper(sha256)!);
    await checkpoints.rename(checkpoint.origin);
    await store.append(0, { [Symbol.iterator]: events }).catch((error: unknown) => {
      throw error instanceof AppendConflict ? notEmpty() : error;
    });
    await checkpoints.keep(signed, ledger.now());
    await ledger.discardCaches();
    // A note of events beyond the pack stays, so that their loss must be accepted.
    const lastWrite = new LastWrite(ledger.settings);
    if (!lastWrite.faultOf(local, lastWrite.read())) lastWrite.note(local, checkpoint.size);
  } finally {
    pack.close();
  }
}

function notEmpty(): Refusal {
  return new Refusal('ledger-not-empty', 'A pack can be restored only into an empty ledger.', {
    remedy: 'Name a new folder with --data, or a new store. Nothing was changed.',
  });
}
