import { accessGranted } from '../../../../../domain/access/grants';
import { samePerson } from '../../../../../domain/access/people';
import {
  type EventName,
  feedsCalculation,
  isEvent,
  type Recorded,
  type Role,
} from '../../../../../domain/event';
import { hasRole } from '../../../../../projections/access/require-role';
import type { Book } from '../../../../../projections/book';
import { unauthorised } from './reading';

const ADMIN: readonly Role[] = ['admin'];
const OPERATORS: readonly Role[] = ['admin', 'operator'];
const SECRETARY: readonly Role[] = ['secretary'];

/** Who may record what, outside a decision. It goes by the event, as a command's name is only a label. */
const RECORDERS: readonly (readonly [readonly Role[], readonly EventName[]])[] = [
  [
    ADMIN,
    [
      'family-defined',
      'access-granted',
      'access-revoked',
      'controls-set',
      'signing-key-rotated',
      'loss-accepted',
      'webhook-added',
      'webhook-secret-rotated',
      'webhook-removed',
      'body-amended',
    ],
  ],
  [
    OPERATORS,
    [
      'levels-published',
      'levels-restated',
      'correction-carried-forward',
      'method-adopted',
      'findings-accepted',
    ],
  ],
  [
    ['admin', 'secretary'],
    ['body-established', 'member-appointed', 'appointment-ended'],
  ],
  [
    ['secretary', 'member'],
    ['vote-cast', 'conflict-declared'],
  ],
  [
    SECRETARY,
    [
      'meeting-scheduled',
      'attendance-recorded',
      'item-proposed',
      'party-consulted',
      'decision-made',
      'change-announced',
      'appeal-lodged',
      'appeal-withdrawn',
      'comment-received',
      'exception-notified',
    ],
  ],
];

const BY_TYPE = new Map(
  RECORDERS.flatMap(([roles, types]) => types.map((type) => [type, roles] as const)),
);

export const recordersOf = (event: Recorded): readonly Role[] | undefined =>
  BY_TYPE.get(event.type) ?? (feedsCalculation(event) ? OPERATORS : undefined);

export function checkRole(event: Recorded): void {
  const roles = recordersOf(event);
  if (!roles || hasRole(event.actor, roles) || isOwnSession(event)) return;
  const { name, roles: held } = event.actor;
  throw unauthorised(
    event,
    `needs the role ${roles.join(' or ')}, and ${name} acted as ${held.join(', ') || 'nobody'}`,
  );
}

/** Signing in gives a person a token for the roles that they already have. */
const isOwnSession = (event: Recorded): boolean =>
  isEvent(event, accessGranted) &&
  samePerson(event.data.name, event.actor.name) &&
  event.data.roles.every((role) => event.actor.roles.includes(role));

/** A job or an approved request may land after its token has ended, so only the grant is checked. */
export function checkToken(book: Book, event: Recorded): void {
  const { token, name, roles } = event.actor;
  if (token === undefined) return;
  const grant = book.eventsOf(accessGranted).findLast(({ data }) => data.token === token)?.data;
  if (grant?.name === name && roles.every((role) => grant.roles.includes(role))) return;
  throw unauthorised(
    event,
    `was recorded under token ${token}, which was not given to ${name} as ${roles.join(', ')}`,
  );
}
