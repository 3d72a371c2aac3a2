import type { Position, Recorded } from '../../../../domain/event';
import { leafHash } from '../../store/log/seal';
import { BodyReader, StoredEvent } from '../../store/log/stored-event';
import { PACK, PackFolder } from '../pack/pack-folder';
import { noProgress, type Progress } from '../../../../projections/progress';
import type { Checkpoint } from '../../store/proof/checkpoint';
import { eventFails, unsound } from '../../store/proof/failures';
import { Frontier } from '../../store/proof/merkle';
import { conclude } from './conclude';
import { LineCheck } from './line-check';
import { RootCheck } from './root-check';
import { type Anchors, earlierCheckpoint, pinnedKeys } from './trust';
import type { Verdict } from './verdict';

/** Checks an audit pack. It needs no ledger, and writes nothing. */
export async function verifyPack(
  folder: string,
  anchors: Anchors = {},
  progress: Progress = noProgress,
): Promise<Verdict> {
  const pack = new PackFolder(folder);
  try {
    const signed = pack.signed(pinnedKeys(anchors));
    const { checkpoint } = signed;
    const events = readEvents(pack, checkpoint, earlierCheckpoint(anchors), progress);
    const paper = (sha256: string): Buffer | undefined => pack.paper(sha256);
    return await conclude(
      { events, root: checkpoint.root, signed: [signed], paper },
      anchors,
      progress,
    );
  } finally {
    pack.close();
  }
}

/** Keeps only each event's header and its place in the file. The replay reads bodies as it goes. */
function readEvents(
  pack: PackFolder,
  checkpoint: Checkpoint,
  since: Checkpoint | undefined,
  progress: Progress,
): Recorded[] {
  const leaves = areSigned(pack.leaves(), checkpoint) ? pack.leaves() : undefined;
  const [lines, roots] = [new LineCheck(), new RootCheck([checkpoint], since)];
  const ends = [0];
  const bodies = new BodyReader((at: Position) => pack.eventText(ends[at - 1]!, ends[at]! - 1));
  const events: Recorded[] = [];
  for (const line of pack.eventLines()) {
    const position = events.length + 1;
    if (position > checkpoint.size)
      throw eventFails('event-unsigned', position, 'comes after the end of the signed checkpoint');
    const leaf = leafHash(line);
    if (leaves && !leaf.equals(leaves.next().value as Buffer))
      throw eventFails('event-altered', position, 'is not the event that was signed');
    events.push(new StoredEvent(lines.next(line), bodies));
    ends.push(ends.at(-1)! + line.length + 1);
    roots.add(leaf);
    progress('Checking hashes', position, checkpoint.size);
  }
  roots.end();
  lines.end();
  if (!leaves && pack.has(PACK.leaves)) {
    const remedy = 'The events are as signed. Export the pack again, or delete that file.';
    throw unsound('pack-damaged', `The pack's ${PACK.leaves} has been altered.`, remedy);
  }
  return events;
}

/** A root shows only that some event differs. Leaves that give the signed root show which. */
function areSigned(leaves: Iterable<Buffer>, { size, root }: Checkpoint): boolean {
  const frontier = new Frontier();
  for (const leaf of leaves) {
    if (frontier.size === size || leaf.length !== root.length) return false;
    frontier.add(leaf);
  }
  return frontier.size === size && frontier.root().equals(root);
}
