import type { Position, Recorded } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { signingKeyRotated } from '../../../../domain/access/key-rotation';
import { LastWrite } from './last-write';

const callsForCheckpoint = ({ kind, type }: Recorded): boolean =>
  kind === 'publication' || type === signingKeyRotated.type;

/**
 * Leaves evidence, outside the log, of a command that has landed: a note on this node, and after a
 * publication a signed checkpoint. It gives warnings, as nothing here can undo the command.
 */
export async function witness(ledger: Ledger, events: readonly Recorded[]): Promise<string[]> {
  const end: Position = events.at(-1)!.position;
  const lastWrite = new LastWrite(ledger.settings);
  // A new log owes nothing to one that was in the same place before.
  const noted = events[0]!.position === 1 ? undefined : lastWrite.read();
  const { storage } = ledger;
  if (noted && noted.position > end) await storage.catchUp();
  const fault = lastWrite.faultOf(storage.local, noted);
  if (fault) return [`${fault.message} ${fault.details.remedy}`];
  if (!noted || noted.position < end) lastWrite.note(storage.local, end);

  if (!events.some(callsForCheckpoint)) return [];
  try {
    await (await import('./sign-checkpoint')).checkpointAt(ledger, end);
    return [];
  } catch (error) {
    const { message } = error as Error;
    return [`No checkpoint was signed. ${message} \`index-ledger checkpoint\` tries again.`];
  }
}
