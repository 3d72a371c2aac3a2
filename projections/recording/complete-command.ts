import { stopHeldNotices } from './governance/stop-held-notices';
import { flagHindsight } from './hindsight/flag-hindsight';
import { followRecord } from './plans/follow-record';
import { warnOfIdleDecisions } from './plans/idle-decisions';
import { guardPublishedDays } from './published-days';
import type { Outcome, Transaction } from './transaction';

/** What follows every command's own work, before anything is recorded. It may refuse the command. */
export function completeCommand(transaction: Transaction, outcome: Outcome): Outcome {
  guardPublishedDays(transaction);
  followRecord(transaction);
  warnOfIdleDecisions(transaction);
  flagHindsight(transaction);
  stopHeldNotices(transaction);
  return { ...outcome, summary: [outcome.summary, ...transaction.plans].join('\n') };
}
