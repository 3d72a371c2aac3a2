import type { Moment } from '../calendar/moment';
import { eventType, type Role } from '../event';

export interface RolesSeen {
  readonly issuer: string;
  readonly subject: string;
  readonly name: string;
  readonly roles: readonly Role[];
  /** When the provider issued the token that showed them. 1970, if it does not say. */
  readonly issuedAt: Moment;
}

export const rolesSeen = eventType('roles-seen').of<RolesSeen>({
  kind: 'governance',
  meaning:
    'A person came by single sign-on for the first time, or with other roles or another name.',
  describe: ({ issuer, subject, name, roles }) =>
    `${name} (${subject} at ${issuer}) signed on ${roles[0] ? `as ${roles.join(', ')}` : 'with no role'}`,
});
