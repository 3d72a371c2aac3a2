import { requestApproved } from '../../../domain/access/approvals';
import { isOn } from '../../../domain/access/controls';
import { isEvent } from '../../../domain/event';
import { familyDefined } from '../../../domain/family/plan';
import { Refusal } from '../../../domain/refusal';
import {
  type GuardedAct,
  guardedActs,
  isPublished,
} from '../../../projections/access/guarded-events';
import type { Transaction } from '../../../projections/recording/transaction';
import type { Work } from '../core/transact';

/** What a transaction has done that needs a second person. */
export function actsOf({ book, emitted }: Transaction): GuardedAct[] {
  if (emitted.some((event) => isEvent(event, requestApproved))) {
    throw new Refusal('invalid-command', 'An approval cannot share a batch with another command.', {
      remedy: 'Send each approval on its own.',
    });
  }
  return guardedActs(book, emitted);
}

export const reasonsOf = (acts: readonly GuardedAct[]): string[] => [
  ...new Set(acts.map(({ reason }) => reason)),
];

/** The same work, which under the control can record nothing that is guarded. */
export function unlessGuarded(work: Work): Work {
  return async (transaction) => {
    const isControlled = isOn(transaction.book, 'second-person');
    const outcome = await work(transaction);
    const reasons = reasonsOf(actsOf(transaction));
    if (isControlled) refuseRedefinition(transaction);
    if (reasons.length === 0) return outcome;
    if (!isControlled) return { ...outcome, doneAlone: reasons };
    const message = `This ${reasons.join(', and ')}, and so needs a second person.`;
    if (!transaction.dryRun)
      throw new Refusal('second-person-needed', message, { remedy: 'Send it again, on its own.' });
    transaction.warn(message);
    return outcome;
  };
}

export function refuseRedefinition({ book, emitted, start }: Transaction): void {
  const redefined = emitted.find(
    (event) => isEvent(event, familyDefined) && isPublished(book.family(event.family!), start),
  );
  if (!redefined) return;
  throw new Refusal(
    'amendment-needed',
    `${redefined.family} is published, and cannot be redefined.`,
    {
      remedy: "Under the second-person control its rules change only by its committee's amendment.",
    },
  );
}
