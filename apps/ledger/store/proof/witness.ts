import type { Position, Recorded } from '../../../../domain/event';
import type { Ledger } from '../ledger';
import { signingKeyRotated } from '../../../../domain/access/key-rotation';
import { LastWrite } from './last-write';
import { lossAccepted } from '../../../../domain/record/integrity';
import { Refusal } from '../../../../domain/refusal';

const callsForCheckpoint = ({ kind, type }: Recorded): boolean =>
  kind === 'publication' || type === signingKeyRotated.type;

/**
 * Leaves evidence, outside the log, of a command that has landed: a note on this node, and after a
 * publication a signed checkpoint. It gives warnings, as nothing here can undo the command.
 */
export async function witness(ledger: Ledger, events: readonly Recorded[]): Promise<string[]> {
  const end: Position = events.at(-1)!.position;
  const lastWrite = new LastWrite(ledger.settings);
  const noted = events[0]!.type === lossAccepted.type ? undefined : lastWrite.read();
  const { storage } = ledger;
  if (noted && noted.position > end) await storage.catchUp();
  const fault = lastWrite.faultOf(storage.local, noted);
  if (fault) return [`${fault.message} ${fault.details.remedy}`];
  if (!noted || noted.position < end) lastWrite.note(storage.local, end);

  if (!events.some(callsForCheckpoint)) return [];
  try {
    const { checkpointAt, strayKeyWarnings } = await import('./sign-checkpoint');
    return await strayKeyWarnings(ledger, await checkpointAt(ledger, end));
  } catch (error) {
    const remedy = error instanceof Refusal ? error.details.remedy : undefined;
    const words = [(error as Error).message, remedy].filter(Boolean).join(' ');
    return [`No checkpoint was signed. ${words} \`index-ledger checkpoint\` tries again.`];
  }
}
