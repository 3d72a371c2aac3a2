import { deserialize, serialize } from 'node:v8';
import { isMonth, type Month } from '../../../../domain/calendar/market-date';
import type { Position } from '../../../../domain/event';
import type {
  SnapshotStore,
  SnapshotKey,
  Part,
  SnapshotBytes,
} from '../../../../projections/snapshots';
import type { CacheFolder } from './cache-folder';
import type { Filing } from './filing';

/** Corrections give a month several versions. The oldest serve only `--known-at`, and can be remade. */
const VERSIONS_KEPT = 3;

/** A file begins with how many recorded events it was calculated from, and the sum of their filing. */
const MARK_BYTES = 8;

const nameOf = ({ family, month, position }: SnapshotKey, part: Part): string =>
  `${family}/${month}.${position}.${part}`;

/** Snapshots on disk, as `cache/<family>/<month>.<position>.<part>`. */
export class SnapshotFiles implements SnapshotStore {
  readonly encode = serialize;
  readonly decode = deserialize;

  constructor(
    private readonly folder: CacheFolder,
    private readonly filing: () => Filing,
  ) {}

  list(family: string): Map<Month, Position[]> {
    const months = new Map<Month, Position[]>();
    for (const name of this.folder.list(family)) {
      const [, month, position] = /^(\d{4}-\d\d)\.(\d+)\.state$/.exec(name) ?? [];
      if (isMonth(month))
        months.set(
          month,
          [...(months.get(month) ?? []), Number(position)].sort((a, b) => b - a),
        );
    }
    return months;
  }

  read(key: SnapshotKey, part: Part): Buffer | undefined {
    const content = this.folder.read(nameOf(key, part), key.position);
    if (content && content.readUInt32LE(4) === this.filing().sumThrough(content.readUInt32LE(0)))
      return content.subarray(MARK_BYTES);
    this.remove(key);
    return undefined;
  }

  write(key: SnapshotKey, bytes: SnapshotBytes, others: readonly Position[]): void {
    const filing = this.filing();
    const through = Math.min(key.position, filing.head);
    const mark = Buffer.alloc(MARK_BYTES);
    mark.writeUInt32LE(through, 0);
    mark.writeUInt32LE(filing.sumThrough(through)!, 4);
    // The state goes last, because it is what `list` finds.
    for (const part of ['closes', 'state'] as const)
      this.folder.write(nameOf(key, part), key.position, Buffer.concat([mark, bytes[part]]));
    for (const position of others.slice(VERSIONS_KEPT - 1)) this.remove({ ...key, position });
  }

  private remove(key: SnapshotKey): void {
    for (const part of ['state', 'closes'] as const) this.folder.remove(nameOf(key, part));
  }
}
