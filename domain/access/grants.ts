import type { Moment } from '../calendar/moment';
import { eventType, type Role } from '../event';

export interface AccessGranted {
  /** The token's public id. Nothing about its secret can be worked out from it. */
  readonly token: string;
  readonly name: string;
  readonly roles: readonly Role[];
  readonly expires: Moment;
  /** For a subscriber: only these. */
  readonly families?: readonly string[] | undefined;
}

export const accessGranted = eventType('access-granted').of<AccessGranted>({
  kind: 'governance',
  meaning: 'A token was issued, with its roles and its expiry.',
  describe: ({ token, name, roles, families, expires }) =>
    `${name} was given access as ${roles.join(', ')}${families ? ` to ${families.join(', ')}` : ''} until ${expires} (token ${token})`,
});

export interface AccessRevoked {
  readonly token: string;
  readonly name: string;
  readonly reason?: string | undefined;
}

export const accessRevoked = eventType('access-revoked').of<AccessRevoked>({
  kind: 'governance',
  meaning: 'A token was revoked.',
  describe: ({ token, name, reason }) =>
    `Token ${token} of ${name} was revoked${reason ? `: ${reason}` : ''}`,
});
