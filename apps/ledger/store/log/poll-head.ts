import type { Position } from '../../../../domain/event';
import type { LogStore } from './log-store';
import { isUnavailable, pause } from './outage';

const INTERVAL_MS = 200;

/** Follows a log by asking for its head. An outage only delays the next answer. */
export async function* pollHead(
  log: Pick<LogStore, 'head'>,
  after: Position,
  signal: AbortSignal,
): AsyncIterable<Position> {
  for (let seen = after; !signal.aborted;) {
    const head = await log.head().catch((error: unknown) => {
      if (isUnavailable(error)) return seen;
      throw error;
    });
    if (head > seen) yield (seen = head);
    else await pause(INTERVAL_MS, signal);
  }
}
