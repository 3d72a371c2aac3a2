import type { Position } from '../../../../domain/event';
import type { MarketRecord } from '../../../../domain/market/market-record';
import type { Ledger } from '../ledger';
import { Checkpoint } from './checkpoint';
import { CheckpointStore, type Signed } from './checkpoint-store';
import { historyRewritten } from './failures';
import { KeyFile, newSecret } from './key-file';
import { retiredKeys, signingKeyRotated } from '../../../../domain/access/key-rotation';
import { SigningKey, type VerifierKey } from './keys';
import { LastWrite } from './last-write';
import { rootAt } from './log-root';
import { Refusal } from '../../../../domain/refusal';

/** This node's keys that the log has not retired. The first is the one in use. */
export async function usableKeys(ledger: Ledger, record: MarketRecord): Promise<SigningKey[]> {
  const checkpoints = new CheckpointStore(ledger.storage.store.blobs);
  const origin = await checkpoints.origin();
  const file = new KeyFile(ledger.settings.data);
  if (file.canBeMade) {
    // A server's nodes may each have a key of their own, which `strayKeyWarnings` then names.
    const last = ledger.settings.store ? undefined : (await checkpoints.sizes()).at(-1);
    if (last === undefined) file.create();
    // Asked again, as another process may have made it, and signed, since.
    else if (file.canBeMade) throw keyMissing(file, (await checkpoints.get(last))!.key);
  }
  const retired = retiredKeys(record);
  const keys = file
    .read()
    .map((secret) => new SigningKey(origin, secret))
    .filter(({ verifier }) => !retired.has(verifier.text));
  if (keys.length === 0) throw file.unusable('holds only keys that have been retired');
  return keys;
}

function keyMissing({ path }: KeyFile, { text }: VerifierKey): Refusal {
  const message = `This ledger has signed before, and its signing key ${path} is missing.`;
  return new Refusal('signing-key-missing', message, {
    remedy: `Put it back. If it is lost, run \`index-ledger rotate-key --lost ${text} --reason TEXT\`.`,
  });
}

/** Names a key that is neither the ledger's first nor one that the log has put in its place. */
export async function strayKeyWarnings(ledger: Ledger, { key }: Signed): Promise<string[]> {
  const { book } = await ledger.view();
  if (book.eventsOf(signingKeyRotated).some(({ data }) => data.successor === key.text)) return [];
  const checkpoints = new CheckpointStore(ledger.storage.store.blobs);
  const first = (await checkpoints.get((await checkpoints.sizes())[0]!))!.key.text;
  if (first === key.text) return [];
  return [
    `The checkpoint is signed by ${key.text}, which is not the ledger's signing key, so a pinned key will not vouch for it. ` +
      `Give this node that key, or run \`index-ledger rotate-key --lost ${book.eventsOf(signingKeyRotated).at(-1)?.data.successor ?? first} --reason TEXT\`.`,
  ];
}

/** The checkpoint of the first `size` events: the one that exists, or else a new one. */
export async function checkpointAt(ledger: Ledger, size: Position): Promise<Signed> {
  const { local, store } = ledger.storage;
  const lastWrite = new LastWrite(ledger.settings);
  const noted = lastWrite.read();
  const { book, now } = await ledger.view();
  const fault = lastWrite.faultOf(local, noted);
  if (fault) throw fault;

  const checkpoints = new CheckpointStore(store.blobs);
  const root = await rootAt(ledger, size);
  const sign = async (): Promise<Signed> => {
    const key = (await usableKeys(ledger, book))[0]!;
    const checkpoint = Checkpoint.sign({ origin: key.verifier.name, size, root }, key);
    return checkpoints.keep({ checkpoint, key: key.verifier }, now);
  };
  const signed = (await checkpoints.get(size)) ?? (await sign());
  if (!signed.checkpoint.root.equals(root)) throw historyRewritten(0, size, 'its checkpoint');
  return signed;
}

/**
 * As `checkpointAt`, for a caller who can be warned. While the ledger's key is missing, a key that is
 * used once and not kept signs in its place, so that the record can still be handed over.
 */
export async function checkpointOrStandIn(
  ledger: Ledger,
  size: Position,
  warn: (message: string) => void,
): Promise<Signed> {
  try {
    const signed = await checkpointAt(ledger, size);
    (await strayKeyWarnings(ledger, signed)).forEach(warn);
    return signed;
  } catch (error) {
    if (!(error instanceof Refusal) || error.code !== 'signing-key-missing') throw error;
    warn(
      `${error.message} A key made for this pack alone signs it, so no pinned key vouches for it. ${error.details.remedy}`,
    );
    const checkpoints = new CheckpointStore(ledger.storage.store.blobs);
    const key = new SigningKey(await checkpoints.origin(), newSecret());
    const root = await rootAt(ledger, size);
    const checkpoint = Checkpoint.sign({ origin: key.verifier.name, size, root }, key);
    return { checkpoint, key: key.verifier };
  }
}
