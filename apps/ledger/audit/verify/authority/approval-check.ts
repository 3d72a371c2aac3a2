import {
  approvalRequested,
  objectionTo,
  REQUEST_DAYS,
  requestApproved,
  requestCancelled,
  requestRejected,
  type Settlement,
} from '../../../../../domain/access/approvals';
import { samePerson } from '../../../../../domain/access/people';
import { DAY_MS } from '../../../../../domain/calendar/market-date';
import { canonicalJson } from '../../../../../domain/canonical-json';
import { isEvent, type Recorded } from '../../../../../domain/event';
import { changeAnnounced } from '../../../../../domain/governance/events/announcements';
import { decisionMade } from '../../../../../domain/governance/events/meetings';
import { realTimeOf } from '../../../../../domain/record/real-time';
import { type GuardedAct, guardedActs } from '../../../../../projections/access/guarded-events';
import { type KeptRequest, requests, stateOf } from '../../../../../projections/access/requests';
import { hasRole } from '../../../../../projections/access/require-role';
import type { Book } from '../../../../../projections/book';
import { governance } from '../../../../../projections/governance';
import { earliestStartOf, LONGEST_COMMAND_MS, unauthorised } from './reading';
import { recordersOf } from './role-check';

const BATCH = 'record';

/** Checks a request or its settlement, before it is filed. Any other event passes. */
export function checkRequest(book: Book, event: Recorded): void {
  if (isEvent(event, approvalRequested)) {
    const lifeMs = Date.parse(event.data.expires) - Date.parse(realTimeOf(event));
    if (!(Math.abs(lifeMs - REQUEST_DAYS * DAY_MS) <= LONGEST_COMMAND_MS))
      throw unauthorised(event, `does not expire after ${REQUEST_DAYS} days`);
    if (book.project(requests).has(event.data.id))
      throw unauthorised(event, 'takes the id of an earlier request');
  }
  if (![requestApproved, requestRejected, requestCancelled].some((type) => isEvent(event, type)))
    return;
  const { request: id } = event.data as Settlement;
  const request = book.project(requests).get(id);
  if (!request || stateOf(request, earliestStartOf(event)) !== 'waiting')
    throw unauthorised(event, `settles ${id}, which was not waiting${requestedAt(book)}`);
  const sender = request.made.actor.name;
  const objection = isEvent(event, requestCancelled)
    ? !samePerson(event.actor.name, sender) && `${sender} made it.`
    : objectionTo(event.actor, request, sender)?.message;
  if (objection)
    throw unauthorised(
      event,
      `may not settle the request of event ${request.made.position}: ${objection}`,
    );
}

const requestedAt = (book: Book): string => {
  const last = book.eventsOf(approvalRequested).at(-1);
  return last ? `. The last request is event ${last.position}` : '';
};

/**
 * A command that began under the `second-person` control, once it is filed. `own` are its events,
 * without what the rules made of them.
 */
export function checkSecondPerson(book: Book, own: readonly Recorded[]): void {
  const [first, ...approved] = own;
  if (!first) return;
  const acts = guardedActs(book, own).filter(isCertain);
  if (!isEvent(first, requestApproved)) {
    if (acts[0]) throw unauthorised(acts[0].event, `${acts[0].reason}, with no second person`);
    return;
  }
  const request = book.project(requests).get(first.data.request)!;
  const fault =
    approved.map((event) => strayFrom(request, event)).find(Boolean) ??
    acts.map((act) => unfitFor(book, request, act, first)).find(Boolean);
  if (fault)
    throw unauthorised(
      first,
      `approves the request of event ${request.made.position}, but ${fault}`,
    );
}

/** A notice that was on time when its command began may bear a later time of recording. */
const isCertain = ({ event }: GuardedAct): boolean =>
  !isEvent(event, changeAnnounced) || event.data.releaseAt < earliestStartOf(event);

function strayFrom(
  { made, command }: KeptRequest,
  { position, actor, cause }: Recorded,
): string | undefined {
  if (canonicalJson(actor) !== canonicalJson(made.actor))
    return `event ${position} is not by its sender`;
  const isAsked = command === BATCH || command === 'import' || command === cause.command;
  return isAsked ? undefined : `event ${position} comes from ${cause.command}, not ${command}`;
}

/** What the request says of its approvers is not taken on trust. */
function unfitFor(
  book: Book,
  request: KeptRequest,
  { event, reason }: GuardedAct,
  { actor }: Recorded,
): string | undefined {
  if (!isEvent(event, decisionMade)) {
    const roles = recordersOf(event);
    return !roles || hasRole(actor, roles)
      ? undefined
      : `${actor.name} could not have recorded event ${event.position}`;
  }
  const { appointments } = book.project(governance).bodies.named(event.data.body);
  const sits = appointments.some(({ person }) => samePerson(person, actor.name));
  return sits || !request.reasons.includes(reason)
    ? undefined
    : `${actor.name} has no seat on ${event.data.body}`;
}
