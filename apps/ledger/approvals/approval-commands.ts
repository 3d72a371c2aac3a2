import {
  objectionTo,
  requestApproved,
  requestCancelled,
  requestRejected,
  type Settlement,
} from '../../../domain/access/approvals';
import { samePerson } from '../../../domain/access/people';
import { draft, type EventType, type Role } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import { type KeptRequest, requestNamed, stateOf } from '../../../projections/access/requests';
import type { Outcome } from '../../../projections/recording/transaction';
import type { Command } from '../core/command';
import { Field, Optional } from '../core/field-declarations';
import { id, text } from '../core/fields';
import type { LedgerTransaction } from '../core/ledger-transaction';
import { KeptRequests } from './kept-requests';

const STAFF: readonly Role[] = ['admin', 'operator', 'secretary', 'member'];

class Settle {
  @Field(id, 'The request')
  id!: string;

  @Optional(text(1000), 'A remark, for the record')
  note?: string;
}

export class Approve extends Settle {
  @Optional(
    text(64),
    'The effect that you saw in a preview of this command, where it has changed since the request',
  )
  effect?: string;
}

function settle(
  transaction: LedgerTransaction,
  type: EventType<Settlement>,
  { id, note }: Settle,
  objection: (request: KeptRequest) => Refusal | undefined,
): Outcome {
  const request = requestNamed(transaction.book, id);
  const refusal = objection(request);
  if (refusal) throw refusal;
  const state = stateOf(request, transaction.now);
  if (state !== 'waiting') {
    const by = request.settled && ` by ${request.settled.event.actor.name}`;
    throw new Refusal(
      'request-settled',
      `Request ${id} ${by ? `was ${state}${by}` : 'has expired'}.`,
      {
        remedy: state === 'approved' ? 'It has been carried out.' : 'It can be sent again.',
      },
    );
  }
  const settlement = { request: id, note };
  transaction.emit(draft(type, { date: transaction.today }, settlement));
  transaction.onceRecorded.push(() => new KeptRequests(transaction.blobs).erase(id));
  return { summary: `${type.describe(settlement)}.` };
}

const asSecondPerson =
  (type: EventType<Settlement>): Command<Settle>['run'] =>
  (body, transaction) =>
    settle(transaction, type, body, (request) =>
      objectionTo(transaction.actor, request, request.made.actor.name),
    );

/** `writes/approved.ts` then runs the request, in the same transaction. */
const approve: Command<Approve> = {
  name: 'approve',
  summary: "Approve another person's request, which is then carried out",
  roles: STAFF,
  body: Approve,
  example: { id: 'request-1' },
  run: asSecondPerson(requestApproved),
};

const reject: Command<Settle> = {
  name: 'reject',
  summary: "Reject another person's request",
  roles: STAFF,
  body: Settle,
  example: { id: 'request-1', note: 'The exchange has not revised this close' },
  run: asSecondPerson(requestRejected),
};

const cancel: Command<Settle> = {
  name: 'cancel-request',
  summary: 'Take back a request of your own that waits for a second person',
  roles: STAFF,
  body: Settle,
  example: { id: 'request-1' },
  run: (body, transaction) =>
    settle(transaction, requestCancelled, body, ({ made: { actor } }) =>
      samePerson(actor.name, transaction.actor.name)
        ? undefined
        : new Refusal('forbidden', `Only ${actor.name} can take back request ${body.id}.`, {
            remedy: 'Reject it.',
          }),
    ),
};

export const APPROVAL_COMMANDS: readonly Command[] = [approve, reject, cancel];
