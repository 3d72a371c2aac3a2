import type { Position, Recorded } from '../../domain/event';
import type { LocalLog } from './log/log-store';
import { BodyReader, StoredEvent } from './log/stored-event';

/** The log's events as this process holds them: every header, and the bodies that it has needed. */
export class Journal {
  readonly events: Recorded[] = [];
  private readonly bodies: BodyReader;
  private chain: Buffer | undefined;

  constructor(private readonly log: LocalLog) {
    this.bodies = new BodyReader((position) => log.line(position));
  }

  get head(): Position {
    return this.events.length;
  }

  /** False if the log is no longer the one that was read, as when a local copy has been replaced. */
  matchesLog(): boolean {
    return (
      !this.chain ||
      (this.log.localHead() >= this.head && this.log.chain(this.head).equals(this.chain))
    );
  }

  readNew(): void {
    if (this.log.localHead() === this.head) return;
    const added = this.log.headers(this.head).map((header) => new StoredEvent(header, this.bodies));
    // Formats only rise, so reading the last event refuses a ledger that a newer release has written to.
    void added.at(-1)?.recordedAt;
    for (const event of added) this.events.push(event);
    this.chain = this.log.chain(this.head);
  }
}
