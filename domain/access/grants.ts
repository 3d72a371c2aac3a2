import { type EventType, isEvent, type Moment, type Role } from '../event';
import type { Projection } from '../../projections/book';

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

export interface Grant extends AccessGranted {
  readonly granted: Moment;
  readonly grantedBy: string;
  readonly revoked?: Moment;
}

/** Every token ever made, by its id. */
export const grants: Projection<Map<string, Grant>> = {
  initial: () => new Map(),
  apply(state, event) {
    if (isEvent(event, accessGranted)) {
      const { data, recordedAt, actor } = event;
      state.set(data.token, { ...data, granted: recordedAt, grantedBy: actor.name });
    } else if (isEvent(event, accessRevoked)) {
      const { token } = event.data;
      state.set(token, { ...state.get(token)!, revoked: event.recordedAt });
    }
  },
};

export function statusOf(grant: Grant, now: Moment): 'active' | 'expired' | 'revoked' {
  if (grant.revoked) return 'revoked';
  return now < grant.expires ? 'active' : 'expired';
}
