import type { Position } from '../../../../domain/event';
import { Refusal, type RefusalCode } from '../../../../domain/refusal';

const REMEDY =
  'Do not rely on this record. Keep it as evidence, and compare it with an earlier pack or checkpoint.';

/** A record has failed one of its checks. */
export function unsound(code: RefusalCode, message: string, remedy: string = REMEDY): Refusal {
  return new Refusal(code, message, { remedy });
}

export function eventFails(code: RefusalCode, position: Position, how: string): Refusal {
  return unsound(code, `Event ${position} ${how}.`);
}

/** A root says that a history differs but not where, so this gives the range that it must be in. */
export function historyRewritten(soundThrough: Position, size: Position, source: string): Refusal {
  const where =
    size - soundThrough > 1 ? `One of events ${soundThrough + 1} to ${size}` : `Event ${size}`;
  return unsound('history-rewritten', `${where} is not as ${source} has it.`);
}

export function historyCut(head: Position, size: Position, source: string): Refusal {
  return eventFails('event-missing', head + 1, `is missing: ${source} covers ${size} events`);
}
