import type { MarketDate } from '../../domain/calendar/market-date';
import type { Moment } from '../../domain/calendar/moment';
import type {
  Actor,
  Cause,
  Correction,
  Draft,
  EventKind,
  EventName,
  Position,
  Recorded,
} from '../../domain/event';
import type { Provenance } from '../../domain/source-file';

/** What an event takes from the command that emits it. */
interface Emitter {
  readonly book: { readonly head: Position };
  readonly start: Position;
  readonly command: string;
  readonly actor: Actor;
  readonly now: Moment;
  readonly provenance: Provenance | undefined;
}

/** An event of a command that is still at work. Its cause grows with that command. */
export class Emitted<Data> implements Recorded<Data> {
  readonly position: Position;
  readonly type: EventName;
  readonly kind: EventKind;
  readonly date: MarketDate;
  readonly family: string | undefined;
  readonly recordedAt: Moment;
  readonly actor: Actor;
  readonly correction: Correction | undefined;
  readonly #draft: Draft<Data>;
  readonly #emitter: Emitter;
  readonly #command: string;

  constructor(draft: Draft<Data>, emitter: Emitter) {
    this.position = emitter.book.head + 1;
    this.type = draft.type;
    this.kind = draft.kind;
    this.date = draft.date;
    this.family = draft.family;
    this.recordedAt = emitter.now;
    this.actor = emitter.actor;
    this.correction = draft.correction;
    this.#draft = draft;
    this.#emitter = emitter;
    this.#command = emitter.command;
  }

  get cause(): Cause {
    const { start, book, provenance } = this.#emitter;
    const cause = { command: this.#command, first: start + 1, last: book.head };
    return provenance && this.position === cause.first ? { ...cause, provenance } : cause;
  }

  get data(): Data {
    return this.#draft.data;
  }
}
