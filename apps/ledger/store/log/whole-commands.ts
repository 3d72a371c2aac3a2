import type { Position } from '../../../../domain/event';
import { damagedOnServer } from './damage';
import type { SealedEvent, Tip } from './log-store';
import { reseal } from './seal';

const BATCH_CHARACTERS = 8 * 1024 * 1024;

/** Seals the lines that follow a tip, in batches that each end with a whole command. */
export async function* wholeCommands(
  lines: AsyncIterable<string>,
  after: Tip,
): AsyncIterable<SealedEvent[]> {
  let last = after;
  let batch: SealedEvent[] = [];
  let characters = 0;
  for await (const line of lines) {
    const event = sealAt(last.position + 1, line, last.chain);
    batch.push(event);
    last = event;
    characters += line.length;
    if (event.position === event.commandEnd && characters >= BATCH_CHARACTERS) {
      yield batch;
      batch = [];
      characters = 0;
    }
  }
  const end = batch.at(-1);
  if (!end) return;
  if (end.position !== end.commandEnd) throw damagedOnServer('it ends in the middle of a command');
  yield batch;
}

function sealAt(position: Position, line: string, previousChain: Buffer): SealedEvent {
  let event: SealedEvent;
  try {
    event = reseal(line, previousChain);
  } catch {
    throw damagedOnServer(`event ${position} cannot be read`);
  }
  if (event.position !== position) throw damagedOnServer(`event ${position} is missing`);
  return event;
}
