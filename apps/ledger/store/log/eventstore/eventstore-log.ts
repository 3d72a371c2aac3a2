import { randomUUID } from 'node:crypto';
import { StringDecoder } from 'node:string_decoder';
import type { Position } from '../../../../../domain/event';
import { tooNew } from '../../../../../domain/too-new';
import { damagedOnServer } from '../damage';
import {
  AppendConflict,
  type SealedEvent,
  type ServerLog,
  type BlobStore,
  type Tip,
} from '../log-store';
import { isUnavailable, pause, settle, withRetries } from '../outage';
import { CHAIN_START } from '../seal';
import { noLedgerOnServer } from '../server-address';
import { parseAddress } from './connection-string';
import { EventStoreBlobs } from './eventstore-blobs';
import { pack, type Parts, unpack } from './chunked-payload';
import { type Entry, NO_REVISION, type StoredEntry, Streams, toEntry } from './streams';

/** How this release lays a ledger out in streams. */
const LAYOUT = 1;
const COMMITS_PER_READ = 256;
const RESUBSCRIBE_MS = 250;

/** The label of one append. Its bytes are the lines of the events `after + 1` to `through`. */
interface Commit {
  readonly layout: number;
  readonly after: Position;
  readonly through: Position;
  readonly chain: string;
  readonly parts?: Parts | undefined;
  /** On an opening entry: its blobs are kept apart from those of any deleted ledger before it. */
  readonly ownShelf?: boolean;
}

/** The log as one EventStoreDB stream: an opening entry, then one entry for each append. */
export class EventStoreLog implements ServerLog {
  private constructor(
    private readonly streams: Streams,
    private readonly stream: string,
    readonly blobs: BlobStore,
  ) {}

  static async open(url: string, create: boolean): Promise<EventStoreLog> {
    const address = parseAddress(url);
    const [streams, { stream }] = [new Streams(address), address];
    try {
      const last = await streams.last<Commit>(stream);
      if (last) checked(last);
      else if (create) await openLedger(streams, stream);
      const { revision, label } = await firstEntry(streams, stream);
      const shelf = revision > 0 && label.ownShelf ? `${stream}.${revision}` : stream;
      return new EventStoreLog(streams, stream, new EventStoreBlobs(streams, shelf));
    } catch (error) {
      await streams.close();
      throw error;
    }
  }

  async tip(): Promise<Tip> {
    const { through, chain } = (await this.lastCommit()).label;
    return { position: through, chain: Buffer.from(chain, 'hex') };
  }

  async head(): Promise<Position> {
    return (await this.tip()).position;
  }

  async append(expected: Position, events: Iterable<SealedEvent>): Promise<void> {
    const { revision, label } = await this.lastCommit();
    if (label.through !== expected) throw new AppendConflict();
    let end: Tip | undefined;
    function* lines(): Iterable<Buffer> {
      for (const event of events) {
        end = event;
        yield Buffer.from(`${event.line}\n`);
      }
    }
    const { bytes, parts } = await pack(this.streams, this.stream, lines());
    if (!end) return;
    const entry = commitEntry('events-recorded', expected, end, bytes, parts);
    try {
      await settle((committing) => {
        committing();
        return this.streams.append(this.stream, revision, entry);
      });
    } catch (error) {
      if (parts && error instanceof AppendConflict) await this.streams.discard(parts.stream);
      throw error;
    }
  }

  async *read(after: Position): AsyncIterable<string> {
    const last = await this.lastCommit();
    if (after >= last.label.through) return;
    let revision = await this.revisionHolding(after + 1, last);
    while (revision <= last.revision) {
      for (const commit of await this.commits(revision, last)) {
        let position = commit.label.after;
        for await (const line of splitLines(unpack(this.streams, commit))) {
          if (++position > after) yield line;
        }
        if (position !== commit.label.through)
          throw damagedOnServer(`event ${position + 1} is amiss`);
        revision++;
      }
    }
  }

  async *follow(after: Position, signal: AbortSignal): AsyncIterable<Position> {
    for (let seen = after; !signal.aborted; await pause(RESUBSCRIBE_MS, signal)) {
      try {
        const { revision, label } = await this.lastCommit();
        if (label.through > seen) yield (seen = label.through);
        for await (const head of this.headsAfter(revision, signal)) {
          if (head > seen) yield (seen = head);
        }
      } catch (error) {
        if (!isUnavailable(error)) throw error;
      }
    }
  }

  close(): Promise<void> {
    return this.streams.close();
  }

  private async lastCommit(): Promise<StoredEntry<Commit>> {
    const last = await this.streams.last<Commit>(this.stream);
    if (!last) throw noLedgerOnServer(this.streams.server);
    return checked(last);
  }

  private async commits(
    from: number,
    last: StoredEntry<Commit>,
    most = COMMITS_PER_READ,
  ): Promise<StoredEntry<Commit>[]> {
    if (from === last.revision) return [last];
    const count = Math.min(most, last.revision - from + 1);
    const page = await this.streams.read<Commit>(this.stream, from, count);
    if (page[0]?.revision !== from) throw damagedOnServer(`${this.stream} lacks revision ${from}`);
    return page.map(checked);
  }

  /** A binary search. Each commit holds at least one event, which bounds it from both ends. */
  private async revisionHolding(position: Position, last: StoredEntry<Commit>): Promise<number> {
    if (position > last.label.after) return last.revision;
    const opened = (await firstEntry(this.streams, this.stream)).revision;
    let low = Math.max(opened + 1, last.revision - 1 - (last.label.after - position));
    let high = Math.min(opened + position, last.revision - 1);
    while (low < high) {
      const middle = Math.floor((low + high) / 2);
      const [commit] = await this.commits(middle, last, 1);
      if (commit!.label.through < position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** Ends when the signal aborts or the connection drops. */
  private async *headsAfter(revision: number, signal: AbortSignal): AsyncIterable<Position> {
    const subscription = await this.streams.subscribe(this.stream, revision);
    const stop = (): void => void subscription.destroy();
    signal.addEventListener('abort', stop);
    try {
      if (signal.aborted) return;
      for await (const { event } of subscription) yield toEntry<Commit>(event!).label.through;
    } catch {
      // The caller asks for the last commit next, and learns there of any lasting fault.
    } finally {
      signal.removeEventListener('abort', stop);
      subscription.on('error', () => undefined);
      await subscription.unsubscribe().catch(() => undefined);
    }
  }
}

async function openLedger(streams: Streams, stream: string): Promise<void> {
  const start = { position: 0, chain: CHAIN_START };
  const entry = commitEntry('ledger-opened', 0, start, new Uint8Array());
  const opening = { ...entry, label: { ...entry.label, ownShelf: true } };
  await withRetries(() => streams.append(stream, NO_REVISION, opening)).catch((error: unknown) => {
    if (!(error instanceof AppendConflict)) throw error;
  });
}

/** Its revision need not be 0: a stream that was deleted numbers on from its old entries. */
async function firstEntry(streams: Streams, stream: string): Promise<StoredEntry<Commit>> {
  const [first] = await streams.read<Commit>(stream, 0, 1);
  if (!first) throw noLedgerOnServer(streams.server);
  if (checked(first).label.through === 0) return first;
  throw damagedOnServer(`${stream} lacks its start, so its metadata must limit or truncate it`);
}

function commitEntry(
  type: string,
  after: Position,
  end: Tip,
  bytes: Uint8Array,
  parts?: Parts,
): Entry<Commit> {
  const chain = end.chain.toString('hex');
  const label = { layout: LAYOUT, after, through: end.position, chain, parts };
  return { id: randomUUID(), type, label, bytes };
}

function checked(entry: StoredEntry<Commit>): StoredEntry<Commit> {
  const layout = (entry.label as Commit | undefined)?.layout;
  if (layout === LAYOUT) return entry;
  if (typeof layout === 'number') throw tooNew(`stream layout ${layout}`);
  throw damagedOnServer(`revision ${entry.revision} was not written by Index Ledger`);
}

async function* splitLines(chunks: AsyncIterable<Uint8Array>): AsyncIterable<string> {
  const decoder = new StringDecoder();
  let unfinished = '';
  for await (const chunk of chunks) {
    const lines = decoder.write(chunk).split('\n');
    lines[0] = unfinished + lines[0];
    unfinished = lines.pop()!;
    yield* lines;
  }
}
