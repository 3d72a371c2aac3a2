import { type Draft, isDraft } from '../event';
import { sharesThatCount } from '../family/carried-shares';
import { indexSharesSet } from '../family/determinations';
import type { FamilyRecord } from '../family/family-record';
import { eventTypeOf } from './event-types';
import { AS_STORED, type Names } from '../names';

/** An event in plain words. A number of shares is given as it counts on its day, after any split. */
export function describeAsCounted(
  record: FamilyRecord,
  event: Draft,
  names: Names = AS_STORED,
): string {
  if (!isDraft(event, indexSharesSet)) return eventTypeOf(event).describe(event.data, names);
  const shares = String(sharesThatCount(record.family(event.family!), event));
  return indexSharesSet.describe({ ...event.data, shares, countedOn: undefined }, names);
}
