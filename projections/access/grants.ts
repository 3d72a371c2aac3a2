import { type AccessGranted, accessGranted, accessRevoked } from '../../domain/access/grants';
import type { Moment } from '../../domain/calendar/moment';
import { isEvent } from '../../domain/event';
import type { Projection } from '../book';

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
