import { requestApproved } from '../../../../domain/access/approvals';
import { BEGINNING, isMarketDate } from '../../../../domain/calendar/market-date';
import { ID_PATTERN, type LedgerEvent, type Position } from '../../../../domain/event';
import { unlessRefused } from '../../../../domain/refusal';
import { upcast } from '../../../../migrations/upcasters';
import { eventTypeOf } from '../../../../domain/catalogue/event-types';
import { canonicalJson } from '../../../../domain/canonical-json';
import { eventFails, unsound } from '../../store/proof/failures';

const MOMENT = /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d\.\d{3}Z$/;

const isText = (value: unknown): value is string => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && Number(value) > 0;

/** Reads a log's lines in order, and refuses any that the ledger would not have written there. */
export class LineCheck {
  private last: LedgerEvent | undefined;

  get head(): Position {
    return this.last?.position ?? 0;
  }

  next(line: Buffer): LedgerEvent {
    const position = this.head + 1;
    const event = parseCanonical(line);
    const fault = event ? this.faultOf(event, position) : 'is not a JSON object in RFC 8785 form';
    if (fault) throw eventFails('event-malformed', position, fault);
    const known = unlessRefused(() => eventTypeOf(upcast(event!)));
    if (!known) {
      const message = `Event ${position} has a type, version or format that this release does not know.`;
      throw unsound(
        'event-unknown',
        message,
        'If a newer Index Ledger wrote it, verify with that.',
      );
    }
    if (known.kind !== event!.kind)
      throw eventFails('event-malformed', position, `is of the wrong kind for ${event!.type}`);
    return (this.last = event!);
  }

  end(): void {
    if (this.last && this.last.cause.last !== this.head)
      throw eventFails('event-missing', this.head + 1, 'is missing from the middle of a command');
  }

  private faultOf(event: LedgerEvent, position: Position): string | undefined {
    if (event.position !== position)
      return `is missing or out of order: its line has position ${Number(event.position)}`;
    const { type, date, family, format, version, recordedAt, actor, cause, data } = event;
    const fields = {
      type: isText(type) && ID_PATTERN.test(type),
      date: date === BEGINNING || isMarketDate(date),
      // A family's id names its cache folder, so it must never be a path.
      family: family === undefined || (isText(family) && ID_PATTERN.test(family)),
      format: isCount(format),
      version: isCount(version),
      recordedAt: isText(recordedAt) && MOMENT.test(recordedAt),
      actor: isText(actor?.name) && Array.isArray(actor.roles),
      cause: isText(cause?.command) && isCount(cause.last) && isText(cause.request?.key ?? ''),
      data: typeof data === 'object' && data !== null,
    };
    const [bad] = Object.entries(fields).find(([, fits]) => !fits) ?? [];
    if (bad) return `has no valid ${bad}`;

    const { last } = this;
    if (last && recordedAt < last.recordedAt)
      return 'was recorded before the event that it follows';
    if (last && format < last.format) return 'has an earlier format than the event that it follows';
    const open = last && last.cause.last >= position ? last.cause : undefined;
    const fits = open
      ? cause.first === open.first && cause.last === open.last
      : cause.first === position && cause.last >= position;
    if (!fits) return 'does not fit the command that it is in';
    // An approved request runs as whoever sent it, after its approver's event.
    const isSameActor = (): boolean =>
      last!.type === requestApproved.type || JSON.stringify(actor) === JSON.stringify(last!.actor);
    return open && !(recordedAt === last!.recordedAt && isSameActor())
      ? `has another actor or time than event ${last!.position}, of the same command`
      : undefined;
  }
}

function parseCanonical(line: Buffer): LedgerEvent | undefined {
  try {
    const event = JSON.parse(line.toString()) as LedgerEvent | null;
    return event && line.equals(Buffer.from(canonicalJson(event))) ? event : undefined;
  } catch {
    return undefined;
  }
}
