import type { MarketDate } from '../../../../domain/calendar/market-date';
import type { Moment } from '../../../../domain/calendar/moment';
import type {
  Actor,
  Cause,
  Correction,
  EventHeader,
  EventKind,
  EventName,
  LedgerEvent,
  Position,
  Recorded,
} from '../../../../domain/event';
import type { MayBeScaled, ScaledDay } from '../../../../domain/market/scaled-prices';
import { upcast } from '../../../../migrations/upcasters';
import { eventDamaged, ledgerDamaged } from './damage';

/** Bodies up to this size stay in memory once read. Of larger ones, the latest few of each type do. */
const SMALL_BODY_CHARS = 2048;
const LARGE_BODIES_KEPT = 8;
/** A replay passes over each day's closes once. Dropped at once, they cost the collector nothing. */
const LARGE_FACTS_KEPT = 2;

/** A day's closes that another thread has read and checked against their hash. */
export interface ReadCloses {
  readonly envelope: LedgerEvent<undefined>;
  readonly closes: ScaledDay;
}

/** Reads the bodies of one log's events. */
export class BodyReader {
  ahead: { take(position: Position): ReadCloses | undefined } | undefined;
  private readonly large = new Map<EventName, Map<Position, LedgerEvent>>();

  constructor(private readonly lineAt: (position: Position) => string) {}

  read({ position, type, kind }: EventHeader): { event: LedgerEvent; small: boolean } {
    let latest = this.large.get(type);
    const kept = latest?.get(position);
    if (kept) return { event: kept, small: false };
    const line = this.lineAt(position);
    const event = upcast(parse(line, position));
    if (line.length <= SMALL_BODY_CHARS) return { event, small: true };
    if (!latest) this.large.set(type, (latest = new Map()));
    const most = kind === 'fact' ? LARGE_FACTS_KEPT : LARGE_BODIES_KEPT;
    if (latest.size >= most) latest.delete(latest.keys().next().value!);
    latest.set(position, event);
    return { event, small: false };
  }

  /** A canonical line has the header after `data`, so a long body need not be parsed to find it. */
  header(position: Position): EventHeader {
    const line = this.lineAt(position);
    return parse(`{${line.slice(line.lastIndexOf(',"date":"') + 1)}`, position);
  }
}

function parse(line: string, position: Position): LedgerEvent {
  try {
    return JSON.parse(line) as LedgerEvent;
  } catch {
    throw ledgerDamaged(`Event ${position} cannot be read.`);
  }
}

const hasHeader = (
  event: EventHeader,
  { position, type, kind, date, family }: EventHeader,
): boolean =>
  event.position === position &&
  event.type === type &&
  event.kind === kind &&
  event.date === date &&
  event.family === family;

/** An event of the log, whose body is read when something first asks for it. */
export class StoredEvent implements Recorded, MayBeScaled {
  readonly position: Position;
  readonly type: EventName;
  readonly kind: EventKind;
  readonly date: MarketDate;
  readonly family: string | undefined;
  /** Of a large body, all but its data. */
  private kept: LedgerEvent | undefined;

  constructor(
    header: EventHeader,
    private readonly bodies: BodyReader,
    /** Its data, where a cache had that beside its header. */
    private readonly cached?: unknown,
  ) {
    this.position = header.position;
    this.type = header.type;
    this.kind = header.kind;
    this.date = header.date;
    this.family = header.family;
  }

  get format(): number {
    return this.envelope.format;
  }

  get recordedAt(): Moment {
    return this.envelope.recordedAt;
  }

  get clockTime(): Moment | undefined {
    return this.envelope.clockTime;
  }

  get actor(): Actor {
    return this.envelope.actor;
  }

  get cause(): Cause {
    return this.envelope.cause;
  }

  get correction(): Correction | undefined {
    return this.envelope.correction;
  }

  get data(): unknown {
    return this.cached ?? this.kept?.data ?? this.read().data;
  }

  scaled(): ScaledDay | undefined {
    const read = this.bodies.ahead?.take(this.position);
    if (!read || !hasHeader(read.envelope, this)) return undefined;
    this.kept ??= read.envelope;
    return read.closes;
  }

  /** Refuses it if it fails its hash or is misfiled. Any reading of its body has shown that already. */
  check(): void {
    if (!this.kept) this.requireHeader(this.bodies.header(this.position));
  }

  private requireHeader(own: EventHeader): void {
    if (hasHeader(own, this)) return;
    throw eventDamaged(this.position, 'is filed under the wrong type, date or family');
  }

  private get envelope(): Omit<LedgerEvent, 'data'> {
    return this.kept ?? this.read();
  }

  private read(): LedgerEvent {
    const { event, small } = this.bodies.read(this);
    this.requireHeader(event);
    this.kept ??= small ? event : { ...event, data: undefined };
    return event;
  }
}
