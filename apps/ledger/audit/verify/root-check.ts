import type { Position } from '../../../../domain/event';
import type { Checkpoint } from '../../store/proof/checkpoint';
import { historyCut, historyRewritten } from '../../store/proof/failures';
import { Frontier } from '../../store/proof/merkle';

const EARLIER = 'the earlier checkpoint';

/** Grows the tree leaf by leaf, and holds it to each checkpoint as it passes that size. */
export class RootCheck {
  readonly frontier = new Frontier();
  private readonly waiting: { checkpoint: Checkpoint; source: string }[];
  private soundThrough: Position = 0;

  constructor(own: readonly Checkpoint[], since: Checkpoint | undefined) {
    this.waiting = [
      ...own.map((checkpoint) => ({ checkpoint, source: 'the signed checkpoint' })),
      ...(since ? [{ checkpoint: since, source: EARLIER }] : []),
    ].sort((a, b) => b.checkpoint.size - a.checkpoint.size);
    this.compare();
  }

  add(leaf: Buffer): void {
    this.frontier.add(leaf);
    this.compare();
  }

  end(): void {
    const [beyond] = this.waiting;
    if (beyond) throw historyCut(this.frontier.size, beyond.checkpoint.size, beyond.source);
  }

  private compare(): void {
    const { frontier, waiting, soundThrough } = this;
    while (waiting.at(-1)?.checkpoint.size === frontier.size) {
      const { checkpoint, source } = waiting.pop()!;
      // A forger signs checkpoints too, so they say nothing of where the auditor's own one fails.
      const from = source === EARLIER ? 0 : soundThrough;
      if (!checkpoint.root.equals(frontier.root()))
        throw historyRewritten(from, frontier.size, source);
      this.soundThrough = frontier.size;
    }
  }
}
