import type { Position } from '../../../../domain/event';
import type { MarketRecord } from '../../../../domain/market/market-record';
import type { Ledger } from '../ledger';
import { Checkpoint } from './checkpoint';
import { CheckpointStore, type Signed } from './checkpoint-store';
import { historyCut, historyRewritten } from './failures';
import { FrontierCache } from './frontier-cache';
import { KeyFile } from './key-file';
import { retiredKeys } from '../../../../domain/access/key-rotation';
import { SigningKey } from './keys';
import { LastWrite } from './last-write';
import { Frontier } from './merkle';

/** This node's keys that the log has not retired. The first is the one in use. */
export async function usableKeys(ledger: Ledger, record: MarketRecord): Promise<SigningKey[]> {
  const origin = await new CheckpointStore(ledger.storage.store.blobs).origin();
  const file = new KeyFile(ledger.settings.data);
  const retired = retiredKeys(record);
  const keys = file
    .read()
    .map((secret) => new SigningKey(origin, secret))
    .filter(({ verifier }) => !retired.has(verifier.text));
  if (keys.length === 0) throw file.unusable('holds only keys that have been retired');
  return keys;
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
  const root = await rootAt(ledger, checkpoints, size);
  const sign = async (): Promise<Signed> => {
    const key = (await usableKeys(ledger, book))[0]!;
    const checkpoint = Checkpoint.sign({ origin: key.verifier.name, size, root }, key);
    return checkpoints.keep({ checkpoint, key: key.verifier }, now);
  };
  const signed = (await checkpoints.get(size)) ?? (await sign());
  if (!signed.checkpoint.root.equals(root)) throw historyRewritten(0, size, 'its checkpoint');
  return signed;
}

async function rootAt(
  ledger: Ledger,
  checkpoints: CheckpointStore,
  size: Position,
): Promise<Buffer> {
  const { local } = ledger.storage;
  const cache = new FrontierCache(ledger.cache);
  const cached = cache.read(size);
  const frontier = cached ?? new Frontier();
  const extend = (through: Position): Buffer => {
    for (const leaf of local.leaves(frontier.size, through)) frontier.add(leaf);
    return frontier.root();
  };
  // Nothing here vouches for this history, and a new signature must not bless a rewritten one.
  if (!cached) {
    const sizes = await checkpoints.sizes();
    await ledger.storage.catchUp();
    const [head, largest = 0] = [local.localHead(), sizes.at(-1)];
    if (largest > head) throw historyCut(head, largest, 'a stored checkpoint');
    const earlier = sizes.findLast((each) => each <= size);
    if (earlier && !(await checkpoints.get(earlier))!.checkpoint.root.equals(extend(earlier)))
      throw historyRewritten(0, earlier, 'a stored checkpoint');
  }
  const root = extend(size);
  cache.write(frontier);
  return root;
}
