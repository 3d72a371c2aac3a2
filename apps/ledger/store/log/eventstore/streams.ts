import {
  AccessDeniedError,
  BACKWARDS,
  END,
  EventStoreDBClient,
  FORWARDS,
  MaxAppendSizeExceededError,
  NO_STREAM,
  NotLeaderError,
  type RecordedEvent,
  StreamDeletedError,
  StreamNotFoundError,
  type StreamSubscription,
  WrongExpectedVersionError,
} from '@eventstore/db-client';
import { Refusal } from '../../../../../domain/refusal';
import { SerialQueue } from '../../serial-queue';
import { damagedOnServer } from '../damage';
import { AppendConflict } from '../log-store';
import { Outage, PROMPT_MS, within, withRetries } from '../outage';
import {
  accessRefused,
  badAddress,
  isTlsFault,
  publicAddress,
  tlsRefused,
} from '../server-address';
import type { EventStoreAddress } from './connection-string';

/** An event in one of the server's streams, as opposed to an event of the ledger. */
export interface Entry<Label = unknown> {
  readonly id: string;
  readonly type: string;
  readonly label: Label;
  readonly bytes: Uint8Array;
}

export interface StoredEntry<Label = unknown> extends Entry<Label> {
  readonly revision: number;
}

/** The revision before a stream's first. */
export const NO_REVISION = -1;

const TRANSFER_MS = 15_000;
/** A follower may lag, and would then hide a client's own write from it. */
const ON_LEADER = { requiresLeader: true };

/** The few calls that the ledger makes of EventStoreDB, each with a deadline and typed failures. */
export class Streams {
  readonly server: string;
  private client: Promise<EventStoreDBClient>;
  private readonly calls = new Set<Promise<unknown>>();
  private readonly appends = new SerialQueue();
  /** The last client to have been answered. Any other has yet to find the leader. */
  private settled: Promise<EventStoreDBClient> | undefined;

  constructor(private readonly address: EventStoreAddress) {
    this.server = publicAddress(address.client);
    this.client = Promise.resolve(this.connect());
  }

  async last<Label>(stream: string): Promise<StoredEntry<Label> | undefined> {
    const options = { direction: BACKWARDS, fromRevision: END, maxCount: 1 } as const;
    return (await this.readWith<Label>(stream, options, PROMPT_MS))[0];
  }

  read<Label>(stream: string, from: number, maxCount: number): Promise<StoredEntry<Label>[]> {
    const options = { direction: FORWARDS, fromRevision: BigInt(from), maxCount } as const;
    return this.readWith(stream, options, TRANSFER_MS);
  }

  /**
   * Throws `AppendConflict` if another entry follows `revision`. Repeating a call is safe: the
   * server knows an entry by its id and its explicit revision.
   */
  async append(stream: string, revision: number, entry: Entry<object>): Promise<void> {
    const { id, type, label, bytes: data } = entry;
    const metadata = { ...label };
    const event = { id, type, metadata, data, contentType: 'application/octet-stream' } as const;
    const expectedRevision = revision === NO_REVISION ? NO_STREAM : BigInt(revision);
    // One at a time: the client leaves a rejection unhandled if writes queue on a failing stream.
    const appending = this.appends.take(() =>
      this.call(TRANSFER_MS, (client) =>
        client.appendToStream(stream, event, { expectedRevision, ...ON_LEADER }),
      ),
    );
    try {
      await appending;
    } catch (error) {
      if (!(error instanceof AppendConflict)) throw error;
      const [next] = await this.read(stream, revision + 1, 1);
      if (next?.id !== id) throw error;
    }
  }

  /** Hides every entry of a stream but its last, and lets the server scavenge them. */
  async keepOnlyLast(stream: string): Promise<void> {
    const limit = (client: EventStoreDBClient): Promise<unknown> =>
      client.setStreamMetadata(stream, { maxCount: 1 }, ON_LEADER);
    await withRetries(() => this.appends.take(() => this.call(TRANSFER_MS, limit)));
  }

  /** Lets the server scavenge a stream. Failing to do so wastes space and nothing else. */
  async discard(stream: string): Promise<void> {
    await this.call(PROMPT_MS, (client) => client.deleteStream(stream, ON_LEADER)).catch(
      () => undefined,
    );
  }

  async subscribe(stream: string, afterRevision: number): Promise<StreamSubscription> {
    const fromRevision = BigInt(afterRevision);
    return (await this.client).subscribeToStream(stream, { fromRevision, ...ON_LEADER });
  }

  async close(): Promise<void> {
    await this.dispose(await this.client);
  }

  private readWith<Label>(
    stream: string,
    options: Parameters<EventStoreDBClient['readStream']>[1],
    deadlineMs: number,
  ): Promise<StoredEntry<Label>[]> {
    const collect = async (client: EventStoreDBClient): Promise<StoredEntry<Label>[]> => {
      const entries: StoredEntry<Label>[] = [];
      try {
        for await (const { event } of client.readStream(stream, { ...options, ...ON_LEADER })) {
          if (event) entries.push(toEntry(event));
        }
      } catch (error) {
        if (!(error instanceof StreamNotFoundError)) throw error;
      }
      return entries;
    };
    return withRetries(() => this.call(deadlineMs, collect));
  }

  private async call<Result>(
    deadlineMs: number,
    request: (client: EventStoreDBClient) => Promise<Result>,
  ): Promise<Result> {
    const current = this.client;
    const { discoveryMs } = this.address;
    const isSettled = this.settled === current;
    const allowedMs = deadlineMs + (isSettled ? 0 : discoveryMs);
    const answer = within(allowedMs, this.server, current.then(request));
    this.calls.add(answer);
    try {
      const result = await answer;
      this.settled = current;
      return result;
    } catch (error) {
      const failure = this.explain(error as Error);
      // Told of a new leader, the client goes there by itself.
      const isLost = failure instanceof Refusal && !(error instanceof NotLeaderError);
      if (isLost && this.client === current) this.client = this.reconnect(current);
      // A leader that has fallen silent may have a successor, so it is worth asking again.
      const hasSuccessor = isSettled && discoveryMs > 0 && failure instanceof Outage;
      throw hasSuccessor && failure.silent
        ? new Outage(this.server, 'its leader is silent')
        : failure;
    } finally {
      this.calls.delete(answer);
    }
  }

  /**
   * A client can stay stuck on a failure, so it is replaced. Its other calls finish first, because
   * a cancelled read looks like a short one, and a cancelled append fails those of every client.
   */
  private async reconnect(old: Promise<EventStoreDBClient>): Promise<EventStoreDBClient> {
    await Promise.allSettled(this.calls);
    await this.dispose(await old);
    try {
      return this.connect();
    } catch {
      return old;
    }
  }

  private async dispose(client: EventStoreDBClient): Promise<void> {
    await within(PROMPT_MS, this.server, client.dispose()).catch(() => undefined);
  }

  private connect(): EventStoreDBClient {
    try {
      return EventStoreDBClient.connectionString(this.address.client);
    } catch (error) {
      // The client's own message quotes the string with its password.
      const isFile = /^Failed to load certificate/.test((error as Error).message);
      throw badAddress(
        isFile ? 'names a certificate or key file that is missing' : 'cannot be read',
      );
    }
  }

  private explain(error: Error): Error {
    if (error instanceof Refusal) return error;
    if (error instanceof WrongExpectedVersionError) return new AppendConflict();
    if (error instanceof StreamDeletedError)
      return damagedOnServer(`${error.streamName} is deleted`);
    if (error instanceof AccessDeniedError) return accessRefused(this.server, 'access denied');
    if (error instanceof MaxAppendSizeExceededError) {
      return accessRefused(this.server, `it limits an append to ${error.maxAppendSize} bytes`);
    }
    if (isTlsFault(error)) return tlsRefused(this.server, error.message);
    return new Outage(this.server, error.message.trim() || error.constructor.name);
  }
}

export function toEntry<Label>(event: RecordedEvent): StoredEntry<Label> {
  return {
    id: event.id,
    type: event.type,
    label: event.metadata as Label,
    bytes: event.data as Uint8Array,
    revision: Number(event.revision),
  };
}
