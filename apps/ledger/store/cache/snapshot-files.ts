import type { Month } from '../../../../domain/calendar/market-date';
import type { Position } from '../../../../domain/event';
import type { Snapshot } from '../../../../projections/snapshots';
import type { CacheFolder } from './cache-folder';

/** Corrections give a month several versions. The oldest serve only `--known-at`, and can be remade. */
const VERSIONS_KEPT = 3;

export interface SnapshotKey {
  readonly family: string;
  readonly month: Month;
  /** The head of the log that it was calculated from. */
  readonly position: Position;
}

export type Part = keyof Snapshot;
export type SnapshotBytes = Readonly<Record<Part, Buffer>>;

const nameOf = ({ family, month, position }: SnapshotKey, part: Part): string =>
  `${family}/${month}.${position}.${part}`;

/** Snapshots on disk, as `cache/<family>/<month>.<position>.<part>`. */
export class SnapshotFiles {
  constructor(private readonly folder: CacheFolder) {}

  /** The positions at which each month is kept, latest first. */
  list(family: string): Map<Month, Position[]> {
    const months = new Map<Month, Position[]>();
    for (const name of this.folder.list(family)) {
      const [, month, position] = /^(\d{4}-\d\d)\.(\d+)\.state$/.exec(name) ?? [];
      if (month)
        months.set(
          month,
          [...(months.get(month) ?? []), Number(position)].sort((a, b) => b - a),
        );
    }
    return months;
  }

  read(key: SnapshotKey, part: Part): Buffer | undefined {
    const content = this.folder.read(nameOf(key, part), key.position);
    if (!content) this.remove(key);
    return content;
  }

  /** `others` are the positions at which the month is already kept. */
  write(key: SnapshotKey, bytes: SnapshotBytes, others: readonly Position[]): void {
    // The state goes last, because it is what `list` finds.
    for (const part of ['closes', 'state'] as const)
      this.folder.write(nameOf(key, part), key.position, bytes[part]);
    for (const position of others.slice(VERSIONS_KEPT - 1)) this.remove({ ...key, position });
  }

  private remove(key: SnapshotKey): void {
    for (const part of ['state', 'closes'] as const) this.folder.remove(nameOf(key, part));
  }
}
