import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { isMarketDate } from '../../../domain/calendar/market-date';
import { momentAt, type Moment } from '../../../domain/calendar/moment';
import type { Position, LedgerEvent } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import type { LocalLog } from './log/log-store';

const TIMESTAMP =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:[.,]\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?$/i;

export const KNOWN_AT_FORMS =
  'Give a position such as 120, or a time such as 2019-07-01T18:00:00+10:00.';

export const isPosition = (text: string): boolean => /^\d{1,15}$/.test(text);

/** An ISO timestamp as a moment. Without a zone it is Sydney time, and a bare date is that day's end. */
export function parseMoment(text: string): Moment | undefined {
  const [, date, clock = '23:59:59.999', zone] = TIMESTAMP.exec(text) ?? [];
  if (!isMarketDate(date)) return undefined;
  const time = clock.replace(',', '.');
  if (!zone) return exchangeMoment(date, time);
  const offset = zone
    .toUpperCase()
    .replace(/^([+-]\d\d):?(\d\d)?$/, (_, hours, minutes = '00') => `${hours}:${minutes}`);
  const instantMs = Date.parse(`${date}T${time}${offset}`);
  return Number.isNaN(instantMs) ? undefined : momentAt(instantMs);
}

/** The position to answer from. A position inside a command sees none of that command. */
export function resolveKnownAt(
  knownAt: string,
  log: LocalLog,
  head: Position,
): { position: Position; moment?: Moment } {
  if (isPosition(knownAt)) {
    if (Number(knownAt) <= head) return { position: log.lastCommandEnd(Number(knownAt)) };
    throw new Refusal('bad-known-at', `There is no position ${knownAt} yet; the last is ${head}.`, {
      field: 'known-at',
    });
  }
  const moment = parseMoment(knownAt);
  if (moment) return { position: positionAt(moment, log, head), moment };
  throw new Refusal('bad-known-at', `"${knownAt}" is neither a position nor a timestamp.`, {
    field: 'known-at',
    remedy: KNOWN_AT_FORMS,
  });
}

/** Commands that came while the log was ahead of the clock share its stamp, and have their own time beside it. */
function positionAt(moment: Moment, log: LocalLog, head: Position): Position {
  const stampedBy = (time: Moment): Position => Math.min(head, log.positionAt(time));
  const position = stampedBy(moment);
  if (position === head) return head;
  const eventAt = (at: Position): LedgerEvent => JSON.parse(log.line(at)) as LedgerEvent;
  for (let end of [head, stampedBy(eventAt(position + 1).recordedAt)]) {
    while (end > position) {
      const { clockTime, cause } = eventAt(end);
      if (!clockTime) break;
      if (clockTime <= moment) return end;
      end = cause.first - 1;
    }
  }
  return position;
}
