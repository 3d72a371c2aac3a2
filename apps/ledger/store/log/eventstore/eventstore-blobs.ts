import { randomUUID } from 'node:crypto';
import { Refusal } from '../../../../../domain/refusal';
import { AppendConflict, type BlobStore } from '../log-store';
import { Outage, pause, withRetries } from '../outage';
import { sha256Hex } from '../seal';
import { pack, type ChunkedPayload, unpack } from './chunked-payload';
import { type Entry, NO_REVISION, type StoredEntry, type Streams } from './streams';

interface Label extends Pick<ChunkedPayload, 'parts'> {
  /** The stream's metadata already lets go of earlier entries. */
  readonly limited?: boolean;
}

/** Says that a key's stream holds a value, or holds none, from a revision on. */
interface Listing {
  readonly key: string;
  readonly from: number;
  readonly present: boolean;
}

const PUT = 'value-put';
const MAX_ATTEMPTS = 100;
const KEYS_PER_READ = 1_000;

/**
 * A stream for each key, whose last entry is its value, and one stream that lists the keys. A key
 * is listed before it gets a value and struck off after it loses one, so a crash hides no value.
 */
export class EventStoreBlobs implements BlobStore {
  private readonly keyList: string;
  private readonly listings = new Map<string, Listing>();
  private listRead = 0;

  constructor(
    private readonly streams: Streams,
    private readonly ledger: string,
  ) {
    this.keyList = `${ledger}.keys`;
  }

  async get(key: string): Promise<Buffer | undefined> {
    const entry = await this.streams.last<Label>(this.streamOf(key));
    return entry?.type === PUT ? this.valueOf(entry) : undefined;
  }

  async put(key: string, value: Buffer): Promise<void> {
    const replaced = await this.change(key, await this.prepare(value), () => true);
    if (replaced?.label.parts) await this.streams.discard(replaced.label.parts.stream);
  }

  async putIfAbsent(key: string, value: Buffer): Promise<Buffer> {
    const entry = await this.prepare(value);
    const winner = await this.change(key, entry, (isPresent) => !isPresent);
    if (winner?.type !== PUT) return value;
    if (entry.label.parts) await this.streams.discard(entry.label.parts.stream);
    return this.valueOf(winner);
  }

  async remove(key: string): Promise<void> {
    const entry = bareEntry<Label>('value-removed', {});
    const removed = await this.change(key, entry, (isPresent) => isPresent);
    if (removed?.type !== PUT) return;
    await this.list(key, removed, false);
    if (removed.label.parts) await this.streams.discard(removed.label.parts.stream);
  }

  async keys(prefix: string): Promise<string[]> {
    for (let from = this.listRead, more = true; more;) {
      const page = await this.streams.read<Listing>(this.keyList, from, KEYS_PER_READ);
      for (const { label } of page) {
        if (label.from > (this.listings.get(label.key)?.from ?? NO_REVISION)) {
          this.listings.set(label.key, label);
        }
      }
      this.listRead = from = (page.at(-1)?.revision ?? from - 1) + 1;
      more = page.length === KEYS_PER_READ;
    }
    const keys: string[] = [];
    for (const { key, present } of [...this.listings.values()]) {
      if (!present || !key.startsWith(prefix)) continue;
      if ((await this.streams.last(this.streamOf(key)))?.type === PUT) keys.push(key);
    }
    return keys.sort();
  }

  private async prepare(value: Buffer): Promise<Entry<Label>> {
    const { bytes, parts } = await pack(this.streams, this.ledger, [value]);
    return { id: randomUUID(), type: PUT, label: { parts }, bytes };
  }

  private async list(key: string, last: StoredEntry | undefined, present: boolean): Promise<void> {
    const listing: Listing = { key, from: (last?.revision ?? NO_REVISION) + 1, present };
    const entry = bareEntry('key-listed', listing);
    await this.appendIf<Listing>(this.keyList, async () => entry);
  }

  /** A value that is replaced or removed may be a secret, and must not stay readable behind it. */
  private change(
    key: string,
    entry: Entry<Label>,
    isWanted: (isPresent: boolean) => boolean,
  ): Promise<StoredEntry<Label> | undefined> {
    const stream = this.streamOf(key);
    return this.appendIf<Label>(stream, async (last) => {
      if (!isWanted(last?.type === PUT)) return undefined;
      if (last?.type !== PUT) await this.list(key, last, true);
      const limited = last && (last.label.limited ?? (await this.limit(stream)));
      return { ...entry, label: { ...entry.label, limited } };
    });
  }

  /** A login that may not write metadata goes on working, and its streams keep their past. */
  private limit(stream: string): Promise<true | undefined> {
    return this.streams.keepOnlyLast(stream).then(
      () => true,
      (error: unknown) => (error instanceof Outage ? Promise.reject(error) : undefined),
    );
  }

  /** Returns the entry that was last before this one, or that made it needless. */
  private async appendIf<Mark extends object>(
    stream: string,
    entryAfter: (last: StoredEntry<Mark> | undefined) => Promise<Entry<Mark> | undefined>,
  ): Promise<StoredEntry<Mark> | undefined> {
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const last = await this.streams.last<Mark>(stream);
      const entry = await entryAfter(last);
      if (!entry) return last;
      try {
        await withRetries(() => this.streams.append(stream, last?.revision ?? NO_REVISION, entry));
        return last;
      } catch (error) {
        if (!(error instanceof AppendConflict)) throw error;
        await pause(Math.random() * attempt);
      }
    }
    throw new Refusal('store-busy', `Too many writers are contending for ${this.streams.server}.`, {
      remedy: 'Try again.',
    });
  }

  private async valueOf(entry: Entry<Label>): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    for await (const chunk of unpack(this.streams, entry)) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  private streamOf(key: string): string {
    return `${this.ledger}.shelf-${sha256Hex(key)}`;
  }
}

function bareEntry<Mark>(type: string, label: Mark): Entry<Mark> {
  return { id: randomUUID(), type, label, bytes: new Uint8Array() };
}
