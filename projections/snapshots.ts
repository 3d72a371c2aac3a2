import type { Month } from '../domain/calendar/market-date';

/** One month of one family, as a replay leaves it. */
export interface Snapshot {
  /** The calculation at the month's last close. */
  readonly state: unknown;
  /** Each index's closes in the month, as JSON, so that a reader parses only the index it wants. */
  readonly closes: Readonly<Record<string, string>>;
}

/** Keeps replayed months. It gives one back only if it holds for the book that is being read. */
export interface Snapshots {
  load<Part extends keyof Snapshot>(
    family: string,
    month: Month,
    part: Part,
  ): Snapshot[Part] | undefined;
  /** `make` is called at once, or not at all if the month is already kept. */
  save(family: string, month: Month, make: () => Snapshot): void;
}

export const NO_SNAPSHOTS: Snapshots = { load: () => undefined, save: () => undefined };
