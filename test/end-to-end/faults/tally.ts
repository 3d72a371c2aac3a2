import type { LogStore } from '../../../apps/ledger/store/log/log-store';
import { openLog } from '../../../apps/ledger/store/log/open-storage';
import type { Deployment } from './deployment';
import type { Write } from './workload';

/** Counts each write's events in the store itself, past every node's copy of it. */
export class Tally {
  readonly counts = new Map<string, number>();
  private read = 0;
  private lastLine: string | undefined;

  private constructor(private readonly log: LogStore) {}

  static async open({ office, store }: Deployment) {
    return new Tally(await openLog({ data: office.INDEX_LEDGER_DATA!, store: store?.url }));
  }

  /** The writes that are acknowledged and not there exactly once, or are there in part. */
  async lostOrDoubled(writes: readonly Write[]) {
    const lines: string[] = [];
    for await (const line of this.log.read(Math.max(this.read - 1, 0))) lines.push(line);
    if (this.read > 0 && lines.shift() !== this.lastLine)
      throw new Error('The log has lost events');
    for (const line of lines) {
      const [tag] = /write-\d+(?= )/.exec(line) ?? [];
      if (tag) this.counts.set(tag, (this.counts.get(tag) ?? 0) + 1);
    }
    this.read += lines.length;
    this.lastLine = lines.at(-1) ?? this.lastLine;
    return writes.filter(
      ({ tag, events, acknowledged }) =>
        this.counts.get(tag) !== events && (acknowledged || this.counts.has(tag)),
    );
  }

  close() {
    return this.log.close();
  }
}
