import type { Moment } from '../../../../domain/calendar/moment';
import type { EventHeader, Position } from '../../../../domain/event';

/** An event ready for a store. Every field but `line` can be worked out again from the lines. */
export interface SealedEvent extends EventHeader {
  readonly recordedAt: Moment;
  /** The last position of the command that it belongs to. */
  readonly commandEnd: Position;
  /** On a command's first event, the hash of its idempotency key. */
  readonly requestKey?: string | undefined;
  /** The event as RFC 8785 JSON, without a line end. */
  readonly line: string;
  /** The RFC 6962 leaf hash of `line`. */
  readonly leaf: Buffer;
  /** SHA-256 of the previous event's chain hash and this leaf. It ties a cache to one history. */
  readonly chain: Buffer;
}

/** Another writer got in first. Nothing was written. */
export class AppendConflict extends Error {
  override readonly name = 'AppendConflict';
}

/** What nodes share beside the log and never inside it: token hashes, attachments and the like. */
export interface BlobStore {
  get(key: string): Promise<Buffer | undefined>;
  /** Durable when it returns. Replaces any earlier value. */
  put(key: string, value: Buffer): Promise<void>;
  /** Of several racing writers one wins, and each gets the winner's value. */
  putIfAbsent(key: string, value: Buffer): Promise<Buffer>;
  /** Does nothing if there is no such key. */
  remove(key: string): Promise<void>;
  keys(prefix: string): Promise<string[]>;
}

/** The log port. A store that cannot be reached throws a `Refusal` of the sort `unavailable`. */
export interface LogStore {
  readonly blobs: BlobStore;

  /** The last position of the last whole command. */
  head(): Promise<Position>;

  /**
   * Lands all the events, one or more whole commands, or none. They may be too many to hold in
   * memory; the iterable can be run again. Throws `AppendConflict` unless the head is `expected`.
   */
  append(expected: Position, events: Iterable<SealedEvent>): Promise<void>;

  /** The lines after a position, in order, ending with a whole command. */
  read(after: Position): AsyncIterable<string>;

  /** Yields the head whenever it passes the last one yielded, until the signal aborts. */
  follow(after: Position, signal: AbortSignal): AsyncIterable<Position>;

  close(): Promise<void>;
}

/** The end of a log. Two logs with the same tip hold the same events. */
export interface Tip {
  readonly position: Position;
  readonly chain: Buffer;
}

/** A log on a server, against which a local copy can be checked. */
export interface ServerLog extends LogStore {
  tip(): Promise<Tip>;
}

/** The log as this process reads it, without waiting: the embedded log, or a server's local copy. */
export interface LocalLog {
  localHead(): Position;
  /** Headers after `after`, in order, ending with a whole command. */
  headers(after: Position): EventHeader[];
  line(position: Position): string;
  /** Everything stored about the events after `after`, up to and including `through`. */
  sealed(after: Position, through: Position): Iterable<SealedEvent>;
  /** One of the same events' hashes alone. */
  hashes(column: 'leaf' | 'chain', after: Position, through: Position): Iterable<Buffer>;
  /** Refuses a database whose indexes or pages do not agree with its rows. It reads them all. */
  checkIndexes(): void;
  /** For position 0, the hash from which the chain starts. */
  chain(position: Position): Buffer;
  /** The end of the last command that is whole at a position. */
  lastCommandEnd(position: Position): Position;
  /** The end of the last command recorded at or before a moment. */
  positionAt(moment: Moment): Position;
  /** The first event of the command that carried an idempotency key. */
  findRequest(key: string): Position | undefined;
}

/** A log and this process's view of it. */
export interface Storage {
  readonly store: LogStore;
  readonly local: LocalLog;
  /**
   * Brings `local` up to the store's head. A copy of another history is replaced, so whatever was
   * worked out from `local` holds only while `local.chain` at its position is unchanged.
   */
  catchUp(): Promise<void>;
  /** Drops whatever of `local` is only a copy. */
  discardCopy(): Promise<void>;
  close(): Promise<void>;
}
