import type { Actor, Draft, Position, Recorded } from '../../domain/event';
import type { Refusal } from '../../domain/refusal';
import type { Table } from '../answer';
import { Book } from '../book';
import { Emitted } from './emitted';
import { View, type ViewSetting } from '../view';
import type { Provenance } from '../../domain/source-file';

/** What a command has to say for itself. */
export interface Outcome {
  /** One or more lines of plain words. */
  readonly summary: string;
  /** The id of what it created, if anything. */
  readonly id?: string;
  readonly table?: Table;
  /** The summary's facts, for programs. */
  readonly details?: unknown;
  /**
   * Work that it had to leave undone, such as a family whose publication is blocked. The rest is
   * recorded, and the command counts as failed. With nothing else done, it is a plain refusal.
   */
  readonly holds?: readonly Refusal[];
  /** Shown once to the caller and stored nowhere: a new token. */
  readonly secret?: string;
  /** It was kept under `id` for a second person, and not run. */
  readonly waiting?: boolean;
  /** Why it would have waited, had the `second-person` control been on. */
  readonly doneAlone?: readonly string[];
  /** Of an approval: a digest of what the request does. */
  readonly effect?: string;
}

export interface TransactionSetting extends ViewSetting {
  readonly actor: Actor;
  readonly command: string;
}

/** A command at work. What it emits shows in its own book at once, and in the log when it ends. */
export class Transaction extends View {
  /** Who acts. An approved request runs as whoever sent it, after its approver's event. */
  actor: Actor;
  /** The head of the log when it began. */
  readonly start: Position;
  readonly warnings: string[] = [];
  /** What it has done to the plans of families, in words, for its receipt. */
  readonly plans: string[] = [];
  /** The command being run. One of a batch sets its own name here, for the events that it emits. */
  command: string;
  /** The files that it records from. Its first event bears them. */
  provenance: Provenance | undefined;

  /** It takes a copy of a list of events, and adds to a book itself. */
  constructor(recorded: readonly Recorded[] | Book, setting: TransactionSetting) {
    super(recorded instanceof Book ? recorded : new Book(recorded), setting);
    ({ actor: this.actor, command: this.command } = setting);
    this.start = this.book.head;
  }

  get emitted(): readonly Recorded[] {
    return this.book.events.slice(this.start);
  }

  emit<Data>(draft: Draft<Data>): Recorded<Data> {
    const event = new Emitted(draft, this);
    this.book.apply(event);
    return event;
  }

  /** Another that goes on from this one's head, and is never recorded. It must not replay. */
  trial(): Transaction {
    const { actor, command } = this;
    return new Transaction(this.book.events, { ...this.setting, actor, command });
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }
}
