import { type Draft, isDraft } from '../event';
import { priceThatCounts } from '../family/carried-price';
import { sharesThatCount } from '../family/carried-shares';
import { indexSharesSet, priceSet } from '../family/determinations';
import type { FamilyRecord } from '../family/family-record';
import { eventTypeOf } from './event-types';
import { AS_STORED, type Names } from '../names';

/** An event in plain words. A number of shares, or a price, is given as it counts on its day, after any split. */
export function describeAsCounted(
  record: FamilyRecord,
  event: Draft,
  names: Names = AS_STORED,
): string {
  if (isDraft(event, priceSet)) {
    const price = priceThatCounts(record, event);
    return priceSet.describe({ ...event.data, price, countedOn: undefined }, names);
  }
  if (!isDraft(event, indexSharesSet)) return eventTypeOf(event).describe(event.data, names);
  const shares = String(sharesThatCount(record.family(event.family!), event));
  return indexSharesSet.describe({ ...event.data, shares, countedOn: undefined }, names);
}
