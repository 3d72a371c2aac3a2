import {
  announcementCancelled,
  changeAnnounced,
} from '../../../domain/governance/events/announcements';
import { cancelOvertakenNotices } from '../../../domain/governance/held-notices';
import type { Transaction } from '../transaction';
import { follow } from './follow';

/** A notice falls whole, as its subject and text may tell of what was called off. */
export function stopHeldNotices(transaction: Transaction): void {
  const mayCallOff = transaction.emitted.some(
    ({ family, kind }) => family && kind !== 'publication',
  );
  if (!mayCallOff || transaction.book.eventsOf(changeAnnounced).length === 0) return;
  for (const { data } of follow(transaction, cancelOvertakenNotices, undefined)) {
    transaction.warn(
      `${announcementCancelled.describe(data as never)}. The docket lists whatever of it is still to be announced.`,
    );
  }
}
