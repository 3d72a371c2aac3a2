import { randomUUID } from 'node:crypto';
import { Refusal } from '../../../../domain/refusal';
import { AppendConflict, type Shelf } from '../log-store';
import { pause, withRetries } from '../outage';
import { sha256Hex } from '../seal';
import { pack, type Parcel, unpack } from './parcel';
import { type Entry, NO_REVISION, type StoredEntry, type Streams } from './streams';

type Label = Pick<Parcel, 'parts'> & { readonly key: string };

const PUT = 'value-put';
const REMOVED = 'value-removed';
const MAX_ATTEMPTS = 100;
const KEYS_PER_READ = 1_000;

/** A stream for each key, whose last entry is its value, and one stream that lists the keys. */
export class EventStoreShelf implements Shelf {
  private readonly keyList: string;
  private readonly listed = new Set<string>();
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
    await this.appendUnless(this.streamOf(key), await this.prepare(key, value), () => false);
  }

  async putIfAbsent(key: string, value: Buffer): Promise<Buffer> {
    const present = await this.get(key);
    if (present) return present;
    const entry = await this.prepare(key, value);
    const last = await this.appendUnless(this.streamOf(key), entry, (it) => it?.type === PUT);
    if (last?.type !== PUT) return value;
    if (entry.label.parts) await this.streams.discard(entry.label.parts.stream);
    return this.valueOf(last);
  }

  async remove(key: string): Promise<void> {
    const entry = bareEntry(REMOVED, key);
    const last = await this.appendUnless(this.streamOf(key), entry, (it) => it?.type !== PUT);
    if (last?.label.parts) await this.streams.discard(last.label.parts.stream);
  }

  async keys(prefix: string): Promise<string[]> {
    for (let from = this.listRead, more = true; more;) {
      const page = await this.streams.read<Label>(this.keyList, from, KEYS_PER_READ);
      for (const { label } of page) this.listed.add(label.key);
      this.listRead = from += page.length;
      more = page.length === KEYS_PER_READ;
    }
    const keys: string[] = [];
    for (const key of [...this.listed].filter((it) => it.startsWith(prefix)).sort()) {
      if ((await this.streams.last(this.streamOf(key)))?.type === PUT) keys.push(key);
    }
    return keys;
  }

  /** A key is listed before its first value is written, so that a crash can hide no value. */
  private async prepare(key: string, value: Buffer): Promise<Entry<Label>> {
    if (!this.listed.has(key) && !(await this.streams.last(this.streamOf(key)))) {
      await this.appendUnless(this.keyList, bareEntry('key-listed', key), () => false);
    }
    const { bytes, parts } = await pack(this.streams, this.ledger, [value]);
    return { id: randomUUID(), type: PUT, label: { key, parts }, bytes };
  }

  /** Returns the entry that was last before this one, or that made it needless. */
  private async appendUnless(
    stream: string,
    entry: Entry<Label>,
    isNeedless: (last: StoredEntry<Label> | undefined) => boolean,
  ): Promise<StoredEntry<Label> | undefined> {
    for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
      const last = await this.streams.last<Label>(stream);
      if (isNeedless(last)) return last;
      try {
        await withRetries(() => this.streams.append(stream, last?.revision ?? NO_REVISION, entry));
        return last;
      } catch (error) {
        if (!(error instanceof AppendConflict)) throw error;
        await pause(Math.random() * attempt);
      }
    }
    throw new Refusal('store-busy', `Too many writers are contending for ${this.streams.server}.`, {
      sort: 'unavailable',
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

function bareEntry(type: string, key: string): Entry<Label> {
  return { id: randomUUID(), type, label: { key }, bytes: new Uint8Array() };
}
