import type { Moment } from '../../../../domain/calendar/moment';
import type { EventHeader, LedgerEvent, Position } from '../../../../domain/event';
import { Refusal } from '../../../../domain/refusal';
import { SerialQueue } from '../serial-queue';
import { CopyFile, isDiskFull } from './copy-file';
import { damagedOnServer } from './damage';
import {
  AppendConflict,
  type LocalLog,
  type SealedEvent,
  type ServerLog,
  type Storage,
} from './log-store';
import { leafHash } from './seal';
import type { SqliteLog } from './sqlite-log';
import { wholeCommands } from './whole-commands';

/** A server's log with a disposable copy of it, so that queries never wait on the network. */
export class LogCopy implements Storage, LocalLog {
  readonly local: LocalLog = this;
  /** Stays open for one generation, for any reader that is still part-way through it. */
  private previous: CopyFile | undefined;
  private readonly queue = new SerialQueue();
  private waiting: Promise<void> | undefined;

  private constructor(
    readonly store: ServerLog,
    private file: CopyFile,
  ) {}

  static async open(store: ServerLog, folder: string): Promise<LogCopy> {
    let copy: LogCopy | undefined;
    try {
      copy = new LogCopy(store, openCopy(folder));
      copy.file.removeEarlier();
      await copy.catchUp();
      return copy;
    } catch (error) {
      await (copy ?? store).close();
      throw error;
    }
  }

  /** Callers share the next run, never one under way, which may have missed their own write. */
  catchUp(): Promise<void> {
    return (this.waiting ??= this.queue.take(async () => {
      this.waiting = undefined;
      try {
        if (this.file.isDiscarded || !(await this.extend(this.file.log))) await this.replace();
      } catch (error) {
        if (!isDiskFull(error)) throw error;
        await this.replace(CopyFile.inMemory(this.file.folder));
      }
    }));
  }

  discardCopy(): Promise<void> {
    return this.queue.take(() => this.replace());
  }

  async close(): Promise<void> {
    await this.queue.finished();
    await this.previous?.log.close();
    await this.file.log.close();
    await this.store.close();
  }

  localHead(): Position {
    return this.reading((log) => log.localHead());
  }

  /** From the lines, which their hashes vouch for. Nothing vouches for the copy's other columns. */
  headers(after: Position): EventHeader[] {
    return Array.from(this.sealed(after, this.localHead()), ({ line }) => {
      const { position, type, kind, date, family } = JSON.parse(line) as LedgerEvent;
      return { position, type, kind, date, family };
    });
  }

  line(position: Position): string {
    const [event] = this.sealed(position - 1, position);
    return event!.line;
  }

  *sealed(after: Position, through: Position): Iterable<SealedEvent> {
    const events = this.file.log.sealed(after, through)[Symbol.iterator]();
    for (let position = after + 1; position <= through; position++) {
      const event = this.reading(() => events.next().value as SealedEvent | undefined);
      if (event?.position !== position || !leafHash(event.line).equals(event.leaf)) {
        throw this.abandon();
      }
      yield event;
    }
  }

  /** By way of `sealed`, which notices a damaged leaf before anything is signed over it. */
  *hashes(column: 'leaf' | 'chain', after: Position, through: Position): Iterable<Buffer> {
    for (const event of this.sealed(after, through)) yield event[column];
  }

  checkIndexes(): void {
    this.reading((log) => log.checkIndexes());
  }

  chain(position: Position): Buffer {
    return this.file.log.chain(position);
  }

  lastCommandEnd(position: Position): Position {
    const cause = this.eventAt(Math.min(position, this.localHead()))?.cause;
    return !cause ? 0 : cause.last <= position ? cause.last : cause.first - 1;
  }

  positionAt(moment: Moment): Position {
    const head = this.localHead();
    const position = Math.min(
      head,
      this.reading((log) => log.positionAt(moment)),
    );
    const [last, next] = [this.eventAt(position), position < head && this.eventAt(position + 1)];
    const isLate = last && (last.recordedAt > moment || last.cause.last !== position);
    if (isLate || (next && next.recordedAt <= moment)) throw this.abandon();
    return position;
  }

  findRequest(key: string): Position | undefined {
    return this.reading((log) => log.findRequest(key));
  }

  private eventAt(position: Position): LedgerEvent | undefined {
    return position > 0 ? (JSON.parse(this.line(position)) as LedgerEvent) : undefined;
  }

  /** Brings a copy up to the server's tip. False if it turns out not to be a copy of that log. */
  private async extend(log: SqliteLog): Promise<boolean> {
    try {
      // Read before the tip: another process may take the copy past it at any moment.
      const held = log.localHead();
      const tip = await this.store.tip();
      if (held > tip.position) return false;
      if (log.localHead() < tip.position) await this.fetchInto(log);
      return log.chain(tip.position).equals(tip.chain);
    } catch (error) {
      if (isDamage(error)) return false;
      throw error;
    }
  }

  private async fetchInto(log: SqliteLog): Promise<void> {
    const position = log.localHead();
    const after = { position, chain: log.chain(position) };
    for await (const batch of wholeCommands(this.store.read(position), after)) {
      for (let head = log.localHead(); head < batch.at(-1)!.position; head = log.localHead()) {
        const lacking = batch.filter((event) => event.position > head);
        await log.append(head, lacking).catch((error: unknown) => {
          if (!(error instanceof AppendConflict)) throw error;
        });
      }
    }
  }

  /** Readers keep the old copy until the new one is full. */
  private async replace(next = this.file.successor()): Promise<void> {
    try {
      // Another process may have begun the successor, so it too must prove itself.
      if (next.log.localHead() > 0 && !(await this.extend(next.log))) {
        await next.log.close();
        next = next.successor();
      }
      const tip = await this.store.tip();
      await this.fetchInto(next.log);
      if (!next.log.chain(tip.position).equals(tip.chain)) {
        throw damagedOnServer(`the events up to ${tip.position} do not give their recorded hash`);
      }
    } catch (error) {
      await next.log.close();
      throw error;
    }
    await this.previous?.log.close();
    this.previous = this.file;
    this.file = next;
  }

  private reading<Result>(read: (log: SqliteLog) => Result): Result {
    try {
      return read(this.file.log);
    } catch (error) {
      throw isDamage(error) ? this.abandon() : error;
    }
  }

  private abandon(): Refusal {
    void this.file.successor().log.close();
    return new Refusal(
      'copy-damaged',
      "This node's copy of the log was damaged, and is discarded.",
      {
        sort: 'unavailable',
        remedy: "Try again: the copy is fetched afresh. The server's log is not affected.",
      },
    );
  }
}

function openCopy(folder: string): CopyFile {
  try {
    return CopyFile.open(folder);
  } catch (error) {
    if (isDiskFull(error)) return CopyFile.inMemory(folder);
    throw error;
  }
}

function isDamage(error: unknown): boolean {
  return error instanceof Refusal && error.sort === 'damaged';
}
