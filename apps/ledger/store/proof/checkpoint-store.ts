import { randomBytes } from 'node:crypto';
import type { Moment } from '../../../../domain/calendar/moment';
import type { Position } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import type { BlobStore } from '../log/log-store';
import { Checkpoint } from './checkpoint';
import { VerifierKey } from './keys';

const ORIGIN = 'origin';
const PREFIX = 'checkpoint/';

export interface Signed {
  readonly checkpoint: Checkpoint;
  readonly key: VerifierKey;
}

interface Entry {
  readonly note: string;
  readonly key: string;
  readonly signedAt: Moment;
}

/** Whether a blob store's key is that of a checkpoint which covers more than `head` events. */
export const isCheckpointPast = (key: string, head: Position): boolean =>
  key.startsWith(PREFIX) && Number(key.slice(PREFIX.length)) > head;

/** The checkpoints that any node has signed, one for each size, and the name that they bear. */
export class CheckpointStore {
  constructor(private readonly blobs: BlobStore) {}

  /** The first node to ask names the ledger. */
  async origin(): Promise<string> {
    const name = Buffer.from(`index-ledger/${randomBytes(8).toString('hex')}`);
    const kept = (await this.blobs.get(ORIGIN)) ?? (await this.blobs.putIfAbsent(ORIGIN, name));
    return kept.toString();
  }

  /** For an empty ledger that is to become another. */
  async rename(origin: string): Promise<void> {
    await this.blobs.remove(`${PREFIX}0`);
    await this.blobs.put(ORIGIN, Buffer.from(origin));
  }

  async remove(sizes: readonly Position[]): Promise<void> {
    for (const size of sizes) await this.blobs.remove(PREFIX + size);
  }

  /** Smallest first. */
  async sizes(): Promise<Position[]> {
    const keys = await this.blobs.keys(PREFIX);
    return keys.map((key) => Number(key.slice(PREFIX.length))).sort((a, b) => a - b);
  }

  async get(size: Position): Promise<(Signed & { signedAt: Moment }) | undefined> {
    const stored = await this.blobs.get(PREFIX + size);
    return stored && readEntry(stored, size);
  }

  async all(): Promise<Signed[]> {
    const signed: Signed[] = [];
    for (const size of await this.sizes()) signed.push((await this.get(size))!);
    return signed;
  }

  /** Gives the checkpoint that stands, which is another node's if that got in first. */
  async keep({ checkpoint, key }: Signed, signedAt: Moment): Promise<Signed> {
    const { note, size } = checkpoint;
    const own = Buffer.from(JSON.stringify({ note, key: key.text, signedAt } satisfies Entry));
    const stored = await this.blobs.putIfAbsent(PREFIX + size, own);
    return stored.equals(own) ? { checkpoint, key } : readEntry(stored, size);
  }
}

function readEntry(stored: Buffer, size: Position): Signed & { signedAt: Moment } {
  try {
    const entry = JSON.parse(stored.toString()) as Entry;
    const [checkpoint, key] = [Checkpoint.parse(entry.note), VerifierKey.parse(entry.key)];
    if (key && checkpoint?.size === size && checkpoint.isSignedBy(key))
      return { checkpoint, key, signedAt: entry.signedAt };
  } catch {
    // One that cannot be read is as bad as one whose signature fails.
  }
  throw new Refusal('bad-signature', `The stored checkpoint at event ${size} has been altered.`, {
    remedy: 'Restore the ledger from an audit pack, and find out who could write to its database.',
  });
}
