import { eventTypeOf } from '../../../domain/catalogue/event-types';
import {
  type CorrectionReason,
  isEvent,
  type Position,
  type Recorded,
} from '../../../domain/event';
import { membershipChanged } from '../../../domain/family/determinations';
import { isFromRun } from '../../../domain/maintenance/planned-changes';
import { closesReported } from '../../../domain/market/closes';
import { securityListed } from '../../../domain/market/security';
import { recordWithdrawn, withdrawalOf } from '../../../domain/record/withdrawal';
import { Refusal } from '../../../domain/refusal';
import type { Outcome, Transaction } from '../transaction';

export interface WithdrawalRequest {
  readonly position: Position;
  /** For a day's closes: only these. */
  readonly codes?: readonly string[] | undefined;
  readonly reason: CorrectionReason;
  readonly note: string;
}

/** The fact stays in the log, and no longer counts. */
export function withdrawFact(
  transaction: Transaction,
  { position, codes, reason, note }: WithdrawalRequest,
): Outcome {
  const event = transaction.book.event(position);
  requireWithdrawable(transaction, event);
  requireStanding(transaction, event, codes);
  transaction.emit(withdrawalOf(event, { reason, note }, codes));
  return {
    summary: `Withdrew event ${position}${codes ? ` for ${codes.join(', ')}` : ''}: ${eventTypeOf(event).describe(event.data)}.`,
  };
}

function requireWithdrawable({ book }: Transaction, event: Recorded): void {
  const imported =
    isEvent(event, membershipChanged) &&
    !event.data.basis.decision &&
    !isFromRun(book.family(event.family!), event) &&
    event.cause.command === 'import';
  const kept = event.type === securityListed.type || event.type === recordWithdrawn.type;
  if ((event.kind === 'fact' && !kept) || imported) return;
  throw new Refusal(
    'not-withdrawable',
    `Event ${event.position} (${event.type}) cannot be withdrawn.`,
    {
      field: 'position',
      remedy: kept
        ? 'Import the right facts as a correction instead.'
        : 'Only imported facts can. A decision or a rule is changed by another decision.',
    },
  );
}

function requireStanding(
  { book }: Transaction,
  event: Recorded,
  codes: readonly string[] | undefined,
): void {
  const gone = (what: string): Refusal =>
    new Refusal(
      'not-standing',
      `${what} does not stand: it was never there, or has been corrected or withdrawn.`,
      { field: 'position' },
    );
  if (event.type !== closesReported.type) {
    if (codes)
      throw new Refusal('invalid-command', "Only a day's closes can be withdrawn by code.", {
        field: 'codes',
      });
    if (!book.table(eventTypeOf(event), event.family).stands(event))
      throw gone(`Event ${event.position}`);
    return;
  }
  const standing = [...book.prices.rows(event.date).values()].filter(
    ({ position }) => position === event.position,
  );
  const missing = codes?.find((each) => !standing.some((row) => row.code === each));
  if (missing || standing.length === 0)
    throw gone(`${missing ? `The close of ${missing} in event` : 'Event'} ${event.position}`);
}
