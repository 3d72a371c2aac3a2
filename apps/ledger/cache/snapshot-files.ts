import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Month } from '../../../domain/calendar/market-date';
import type { Position } from '../../../domain/event';
import type { Snapshot } from '../../../projections/snapshots';

/** Raise this whenever the calculation or its saved state changes. Older files then stop matching. */
const SNAPSHOT_VERSION = 1;

/** Corrections give a month several versions. The oldest serve only `--known-at`, and can be remade. */
const VERSIONS_KEPT = 3;

const SEAL_BYTES = 32;

export interface SnapshotKey {
  readonly family: string;
  readonly month: Month;
  /** The head of the log that it was calculated from. */
  readonly position: Position;
}

export type Part = keyof Snapshot;
export type SnapshotBytes = Readonly<Record<Part, Buffer>>;

/**
 * Snapshots on disk, as `cache/<family>/<month>.<position>.<part>`. Each file starts with a hash of
 * its name, its content and the log's chain hash at its position, so one that is damaged, or that
 * belongs to another history, is noticed and dropped. No failure here fails a command.
 */
export class SnapshotFiles {
  private readonly folder: string;

  constructor(
    dataFolder: string,
    private readonly chainAt: (position: Position) => Buffer,
  ) {
    this.folder = join(dataFolder, 'cache');
  }

  /** The positions at which each month is kept, latest first. */
  list(family: string): Map<Month, Position[]> {
    const months = new Map<Month, Position[]>();
    for (const name of attempt(() => readdirSync(join(this.folder, family))) ?? []) {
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
    const file = attempt(() => readFileSync(this.path(key, part)));
    const content = file?.subarray(SEAL_BYTES);
    if (content && this.seal(key, part, content).equals(file!.subarray(0, SEAL_BYTES)))
      return content;
    this.remove(key);
    return undefined;
  }

  /** `others` are the positions at which the month is already kept. */
  write(key: SnapshotKey, bytes: SnapshotBytes, others: readonly Position[]): void {
    attempt(() => mkdirSync(join(this.folder, key.family), { recursive: true }));
    // The state goes last, because it is what `list` finds.
    for (const part of ['closes', 'state'] as const) {
      const unfinished = join(this.folder, key.family, randomUUID());
      attempt(() => {
        writeFileSync(unfinished, Buffer.concat([this.seal(key, part, bytes[part]), bytes[part]]));
        renameSync(unfinished, this.path(key, part));
      });
      attempt(() => rmSync(unfinished, { force: true }));
    }
    for (const position of others.slice(VERSIONS_KEPT - 1)) this.remove({ ...key, position });
  }

  discard(): void {
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }

  private remove(key: SnapshotKey): void {
    for (const part of ['state', 'closes'] as const)
      attempt(() => rmSync(this.path(key, part), { force: true }));
  }

  private path({ family, month, position }: SnapshotKey, part: Part): string {
    return join(this.folder, family, `${month}.${position}.${part}`);
  }

  private seal({ family, month, position }: SnapshotKey, part: Part, content: Buffer): Buffer {
    return createHash('sha256')
      .update(`${SNAPSHOT_VERSION} ${process.versions.v8} ${family} ${month} ${part}`)
      .update(this.chainAt(position))
      .update(content)
      .digest();
  }
}

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
