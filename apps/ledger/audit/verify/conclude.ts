import type { Recorded } from '../../../../domain/event';
import { soundPapers } from '../../store/papers';
import type { Progress } from '../../../../projections/progress';
import type { Signed } from '../../store/proof/checkpoint-store';
import { ReplayCheck } from './replay-check';
import { type Anchors, checkKeys, earlierCheckpoint } from './trust';
import type { Verdict } from './verdict';

/** A record whose lines and hashes have passed. */
export interface IntactRecord {
  readonly events: readonly Recorded[];
  readonly root: Buffer;
  /** Smallest first. */
  readonly signed: readonly Signed[];
  paper(sha256: string): Promise<Buffer | undefined> | Buffer | undefined;
}

/** The checks that a pack and a ledger share: the replay, the keys and the attachments. */
export async function conclude(
  { events, root, signed, paper }: IntactRecord,
  anchors: Anchors,
  progress: Progress,
): Promise<Verdict> {
  const { book, counts } = new ReplayCheck(events, progress);
  checkKeys(book, signed, anchors);
  const papers: string[] = [];
  for await (const { sha256 } of soundPapers(book, paper)) papers.push(sha256);
  return {
    events: events.length,
    root: root.toString('base64'),
    signedEvents: signed.at(-1)?.checkpoint.size ?? 0,
    keys: [...new Set(signed.map(({ key }) => key.text))],
    pinned: Boolean(anchors.keys?.length),
    since: earlierCheckpoint(anchors)?.size,
    ...counts,
    attachments: papers,
  };
}
