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
  if (!mayCallOff) return;
  // A notice is dated on the day of its release.
  const { book, today } = transaction;
  if (!book.eventsOf(changeAnnounced).some(({ date }) => date >= today)) return;
  for (const { data } of follow(transaction, cancelOvertakenNotices, undefined)) {
    transaction.warn(
      `${announcementCancelled.describe(data as never)}. The docket lists whatever of it is still to be announced.`,
    );
  }
}
