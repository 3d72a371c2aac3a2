import { approversInWords, objectionTo } from '../../../domain/access/approvals';
import { samePerson } from '../../../domain/access/people';
import type { Actor } from '../../../domain/event';
import { Refusal } from '../../../domain/refusal';
import {
  type KeptRequest,
  REQUEST_STATES,
  requestNamed,
  requests,
  stateOf,
} from '../../../projections/access/requests';
import { hasRole, INSIDERS } from '../../../projections/access/require-role';
import { CHANGES } from '../../../projections/preview/changes';
import { is } from '../../../projections/shape';
import { defineTable } from '../../../projections/table';
import { oneOf, verbatim } from '../core/fields';
import { optional, required } from '../core/parameters';
import { defineQuery } from '../core/query';
import { asSent, type Sent } from './as-sent';
import { gone, KeptRequests } from './kept-requests';

const APPROVALS = defineTable('Approval', {
  columns: {
    id: is.text("The request's id"),
    command: is.text('What was sent'),
    by: is.text('Who sent it'),
    state: is.oneOf(REQUEST_STATES, 'It waits until it is settled, or expires'),
    sent: is.moment('When'),
    expires: is.moment('When it can no longer be approved'),
    approver: is.text('Who settled it, or else who can'),
    what: is.text('What it would do').optional(),
  },
  extras: {
    reasons: is.listOf(is.text('Completes "It …"'), 'Why it needs a second person'),
    note: is.text('What was remarked when it was settled').optional(),
    maySettle: is.flag('Whether the caller may approve or reject it'),
    isOwn: is.flag('Whether the caller sent it'),
  },
});

const maySettle = (actor: Actor, request: KeptRequest): boolean =>
  !objectionTo(actor, request, request.made.actor.name);

/** A request may be any body's business, so a member sees only those that are put to them. */
const maySee = (actor: Actor, request: KeptRequest): boolean =>
  hasRole(actor, ['admin', 'operator', 'secretary', 'auditor']) || maySettle(actor, request);

export const approvals = defineQuery({
  summary: 'Requests that need a second person',
  path: '/approvals',
  roles: INSIDERS,
  parameters: { state: optional(oneOf(REQUEST_STATES), 'Only those in this state') },
  table: APPROVALS,
  example: '--state waiting',

  async run({ state }, { view: { book, now }, actor, ledger }) {
    const { shown } = new KeptRequests(ledger.storage.store.blobs);
    const listed = [...book.project(requests).values()].filter(
      (request) => maySee(actor, request) && (!state || state === stateOf(request, now)),
    );
    const rows = listed.map(async (request) => {
      const { id, command, reasons, expires, made, settled } = request;
      return {
        ...{ id, command, reasons, expires },
        by: made.actor.name,
        state: stateOf(request, now),
        sent: made.recordedAt,
        approver: settled?.event.actor.name ?? approversInWords(request.approvers),
        what: (await shown.get(id))?.summary.replace(/\s*\n\s*/g, ' '),
        note: settled?.event.data.note,
        maySettle: maySettle(actor, request),
        isOwn: samePerson(actor.name, made.actor.name),
      };
    });
    return APPROVALS.of(await Promise.all(rows));
  },
});

export const approval = defineQuery({
  summary: 'A request that needs a second person, with the preview of it as it was sent',
  path: '/approvals/{id}',
  roles: INSIDERS,
  parameters: { id: required(verbatim, "The request's id") },
  table: CHANGES,
  example: 'request-1',

  async run({ id }, { view: { book, now }, actor, ledger }) {
    const request = requestNamed(book, id);
    if (!maySee(actor, request))
      throw new Refusal('forbidden', `Request ${id} is not put to ${actor.name}.`);
    const kept = new KeptRequests<Sent>(ledger.storage.store.blobs);
    const [shown, sent] = await Promise.all([kept.shown.get(id), kept.sent.get(id)]);
    if (!shown) throw gone(id);
    const { made, command, reasons } = request;
    return CHANGES.of(shown.changes, {
      notes: [
        `${made.actor.name} sent ${command}, which ${reasons.join(', and ')}. It is ${stateOf(request, now)}.`,
        ...shown.summary.split('\n'),
        ...shown.warnings,
        ...(sent ? asSent(sent) : []),
      ],
    });
  },
});
