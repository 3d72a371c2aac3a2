import type { Moment } from '../calendar/moment';
import type { EventType, Role } from '../event';

export interface AccessGranted {
  /** The token's public id. Nothing about its secret can be worked out from it. */
  readonly token: string;
  readonly name: string;
  readonly roles: readonly Role[];
  readonly expires: Moment;
}

export const accessGranted: EventType<AccessGranted> = {
  type: 'access-granted',
  kind: 'governance',
  describe: ({ token, name, roles, expires }) =>
    `${name} was given access as ${roles.join(', ')} until ${expires} (token ${token})`,
};

export interface AccessRevoked {
  readonly token: string;
  readonly name: string;
  readonly reason?: string | undefined;
}

export const accessRevoked: EventType<AccessRevoked> = {
  type: 'access-revoked',
  kind: 'governance',
  describe: ({ token, name, reason }) =>
    `Token ${token} of ${name} was revoked${reason ? `: ${reason}` : ''}`,
};
