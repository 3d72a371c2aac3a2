import { exchangeMoment } from '../../../domain/calendar/exchange-time';
import { isMarketDate } from '../../../domain/calendar/market-date';
import { momentAt, type Moment } from '../../../domain/calendar/moment';
import type { Position } from '../../../domain/event';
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
  if (moment) return { position: Math.min(head, log.positionAt(moment)), moment };
  throw new Refusal('bad-known-at', `"${knownAt}" is neither a position nor a timestamp.`, {
    field: 'known-at',
    remedy: KNOWN_AT_FORMS,
  });
}
