import type { Position } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import type { Progress } from '../../../../projections/progress';
import { isCheckpointPast } from '../proof/checkpoint-store';
import { ledgerDamaged } from './damage';
import type { LocalLog, LogStore, SealedEvent, BlobStore, Storage } from './log-store';
import { isServerAddress, openLog } from './open-storage';
import { reseal } from './seal';
import { publicAddress } from './server-address';

export interface Move {
  /** The target, without any credentials. */
  readonly place: string;
  /** The last event that the target holds. */
  readonly head: Position;
  /** How many events reached the source too late to be copied. */
  readonly later: number;
}

/**
 * Copies a log and its blob store to another store, in one append, and reads the log back. A target
 * that holds the start of the same log is given the rest, so a move can be repeated.
 */
export async function moveLog(source: Storage, address: string, progress: Progress): Promise<Move> {
  const store = isServerAddress(address) ? address : undefined;
  const target = await openLog({ data: address, store, create: true });
  try {
    await source.catchUp();
    const head = source.local.localHead();
    const held = await sharedStart(source.local, target, progress);
    // The blob store goes first: an event counts on what it names being there, and never the reverse.
    await copyBlobs(source.store.blobs, target.blobs, head, progress);
    if (held < head) {
      const events = { [Symbol.iterator]: () => checked(source.local, held, head, progress) };
      await target.append(held, events);
    }
    const copied = await sharedStart(source.local, target, progress);
    if (copied < head) throw anotherHistory(copied + 1);
    const later = (await source.store.head()) - copied;
    return { place: store ? publicAddress(store) : address, head: copied, later };
  } finally {
    await target.close();
  }
}

/** How many events the target holds. Each must be the source's. */
async function sharedStart(
  source: LocalLog,
  target: LogStore,
  progress: Progress,
): Promise<Position> {
  const head = source.localHead();
  let position = 0;
  for await (const line of target.read(0)) {
    if (++position > head || line !== source.line(position)) throw anotherHistory(position);
    progress('Comparing', position, head);
  }
  return position;
}

async function copyBlobs(
  source: BlobStore,
  target: BlobStore,
  head: Position,
  progress: Progress,
): Promise<void> {
  // A checkpoint that was signed since would make the copy look cut short.
  const keys = (await source.keys('')).filter((key) => !isCheckpointPast(key, head));
  for (const [at, key] of keys.entries()) {
    const value = await source.get(key);
    if (value) await target.put(key, value);
    progress('Copying the blobs', at + 1, keys.length);
  }
}

/** A server's log can never be mended, so no damaged event may reach one. */
function* checked(
  source: LocalLog,
  after: Position,
  through: Position,
  progress: Progress,
): Iterator<SealedEvent> {
  let chain = source.chain(after);
  for (let position = after + 1; position <= through; position++) {
    const event = intact(source.line(position), chain, source.chain(position));
    if (!event) {
      throw ledgerDamaged(`Event ${position} does not give its recorded hash.`);
    }
    chain = event.chain;
    progress('Copying events', position - after, through - after);
    yield event;
  }
}

function intact(line: string, previousChain: Buffer, chain: Buffer): SealedEvent | undefined {
  try {
    const event = reseal(line, previousChain);
    return event.chain.equals(chain) ? event : undefined;
  } catch {
    return undefined;
  }
}

function anotherHistory(position: Position): Refusal {
  const message = `The target holds another history, from event ${position}.`;
  return new Refusal('target-not-empty', message, {
    remedy: 'Move to an empty folder, database or stream.',
  });
}
