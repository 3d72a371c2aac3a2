import type { Position } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { CheckpointStore } from './checkpoint-store';
import { historyCut, historyRewritten } from './failures';
import { FrontierCache } from './frontier-cache';
import { Frontier } from './merkle';

/** The Merkle root of the first `size` events. Refuses a history that differs from the last checkpoint's. */
export async function rootAt(
  ledger: Pick<Ledger, 'storage' | 'cache'>,
  size: Position,
): Promise<Buffer> {
  const { local, store } = ledger.storage;
  const checkpoints = new CheckpointStore(store.blobs);
  const cache = new FrontierCache(ledger.cache);
  const cached = cache.read(size);
  const frontier = cached ?? new Frontier();
  const extend = (through: Position): Buffer => {
    for (const leaf of local.hashes('leaf', frontier.size, through)) frontier.add(leaf);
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
