import type { Month } from '../domain/calendar/market-date';
import type { Position } from '../domain/event';

/** One month of one family, as a replay leaves it. */
export interface Snapshot {
  /** The calculation at the month's last close. */
  readonly state: unknown;
  /** Each index's closes in the month, as JSON, so that a reader parses only the index it wants. */
  readonly closes: Readonly<Record<string, string>>;
}

/** Keeps replayed months. It gives one back only if it holds for the book that is being read. */
export interface Snapshots {
  load<Asked extends Part>(family: string, month: Month, part: Asked): Snapshot[Asked] | undefined;
  /** `make` is called at once, or not at all if the month is already kept. */
  save(family: string, month: Month, make: () => Snapshot): void;
}

const SKELETON = '/skeleton';

/** A family's skeletons are kept apart from its full calculations, under a name of their own. */
export const skeletonsOf = (family: string): string => family + SKELETON;

/** The family whose events bear on what is kept under a name. */
export const familyBehind = (name: string): string =>
  name.endsWith(SKELETON) ? name.slice(0, -SKELETON.length) : name;

export const NO_SNAPSHOTS: Snapshots = { load: () => undefined, save: () => undefined };

export interface SnapshotKey {
  readonly family: string;
  readonly month: Month;
  /** The head of the log that it was calculated from. */
  readonly position: Position;
}

export type Part = keyof Snapshot;

export type SnapshotBytes = Readonly<Record<Part, Uint8Array>>;

/** Where snapshots lie, by the position that each was calculated from. */
export interface SnapshotStore {
  encode(value: unknown): Uint8Array;
  decode(bytes: Uint8Array): unknown;
  /** The positions at which each month is kept, latest first. */
  list(family: string): Map<Month, Position[]>;
  read(key: SnapshotKey, part: Part): Uint8Array | undefined;
  /** `others` are the positions at which the month is already kept. */
  write(key: SnapshotKey, bytes: SnapshotBytes, others: readonly Position[]): void;
}
