import { flagReviews } from './flag-reviews';
import { guardPublishedDays } from './published-days';
import type { Transaction } from './transaction';

/** What follows every command's own work, before anything is recorded. It may refuse the command. */
export function completeCommand(transaction: Transaction): void {
  guardPublishedDays(transaction);
  flagReviews(transaction);
}
