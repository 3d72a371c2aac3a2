import type { EventHeader, Position } from '../../../domain/event';
import { Filing } from './cache/filing';
import type { HeaderFile } from './cache/header-file';
import type { LocalLog } from './log/log-store';
import { BodyReader, StoredEvent } from './log/stored-event';

/** Fewer headers than this are quicker to ask for again than to keep. */
const HEADERS_WORTH_KEEPING = 1000;

/** The log's events as this process holds them: every header, and the bodies that it has needed. */
export class Journal {
  readonly events: StoredEvent[] = [];
  readonly bodies: BodyReader;
  readonly filing = new Filing(this.events);
  private chain: Buffer | undefined;

  constructor(
    private readonly log: LocalLog,
    private readonly kept: HeaderFile,
  ) {
    this.bodies = new BodyReader((position) => log.line(position));
  }

  get head(): Position {
    return this.events.length;
  }

  /** False if the log is no longer the one that was read, as when a local copy has been replaced. */
  matchesLog(logHead: Position): boolean {
    return !this.chain || (logHead >= this.head && this.log.chain(this.head).equals(this.chain));
  }

  readNew(logHead: Position): void {
    const { log, events, head } = this;

    if (logHead === head) return;
    const add = (header: EventHeader, data?: unknown): void =>
      void events.push(new StoredEvent(header, this.bodies, data));
    try {
      if (head === 0) this.kept.read(logHead, add);
      const unkept = log.headers(events.length);
      for (const header of unkept) add(header);
      // Formats only rise, so reading the last event refuses a ledger that a newer release has written to.
      void events.at(-1)?.recordedAt;
      this.chain = log.chain(events.length);
      if (unkept.length >= HEADERS_WORTH_KEEPING) this.kept.write(events);
    } catch (error) {
      events.length = head;
      throw error;
    }
  }
}
