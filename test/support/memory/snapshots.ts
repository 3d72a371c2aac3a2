import { deserialize, serialize } from 'node:v8';
import type { SnapshotBytes, SnapshotKey, SnapshotStore } from '../../../projections/snapshots';

export function snapshotsInMemory(): SnapshotStore {
  const kept = new Map<string, SnapshotBytes>();
  const listings = new Map<string, Map<string, number[]>>();
  const nameOf = ({ family, month, position }: SnapshotKey) => `${family} ${month} ${position}`;
  return {
    encode: serialize,
    decode: deserialize,
    list: (family) => new Map(listings.get(family)),
    read: (key, part) => kept.get(nameOf(key))?.[part],
    write(key, bytes) {
      kept.set(nameOf(key), bytes);
      const months = listings.get(key.family) ?? new Map<string, number[]>();
      months.set(key.month, [key.position, ...(months.get(key.month) ?? [])]);
      listings.set(key.family, months);
    },
  };
}
