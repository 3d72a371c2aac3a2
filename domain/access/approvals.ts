import type { Moment } from '../calendar/moment';
import { type Actor, eventType, type Role } from '../event';
import { Refusal } from '../refusal';
import { isAmong, samePerson } from './people';

export const REQUEST_DAYS = 7;

/** Who may settle a request, besides being another person. */
export interface Approvers {
  /** They hold a role from each list, and so could have made the request. */
  readonly roles: readonly (readonly Role[])[];
  /** Where a decision is to be confirmed: they are one of these people. */
  readonly presiding?: readonly string[] | undefined;
}

/** The request itself may be confidential, so it lies in the blob store and the log has its hash. */
export interface ApprovalRequest {
  readonly id: string;
  readonly command: string;
  /** Each completes "It …". */
  readonly reasons: readonly string[];
  readonly approvers: Approvers;
  /** The SHA-256 of what was sent. */
  readonly content: string;
  /** A digest of what it would do. */
  readonly effect: string;
  readonly expires: Moment;
}

export const approvalRequested = eventType('approval-requested').of<ApprovalRequest>({
  kind: 'governance',
  meaning: 'A guarded request was kept, and not run.',
  describe: ({ id, command, reasons }) =>
    `Request ${id} (${command}) waits for a second person: it ${reasons.join(', and ')}`,
});

export interface Settlement {
  readonly request: string;
  readonly note?: string | undefined;
}

const noted = (note: string | undefined): string => (note ? `: ${note}` : '');

export const requestApproved = eventType('request-approved').of<Settlement>({
  kind: 'governance',
  meaning:
    "A second person approved a request. The request's own events follow in the same command.",
  describe: ({ request, note }) => `Request ${request} was approved${noted(note)}`,
});

export const requestRejected = eventType('request-rejected').of<Settlement>({
  kind: 'governance',
  meaning: 'A second person rejected a request.',
  describe: ({ request, note }) => `Request ${request} was rejected${noted(note)}`,
});

export const requestCancelled = eventType('request-cancelled').of<Settlement>({
  kind: 'governance',
  meaning: 'Whoever made a request took it back.',
  describe: ({ request, note }) => `Request ${request} was cancelled${noted(note)}`,
});

/** Such as "another admin or operator", or "Chair". */
export function approversInWords({ roles, presiding }: Approvers): string {
  const held = [...new Set(roles.map((any) => any.join(' or ')))].join(', who is also ');
  if (!presiding) return `another ${held}`;
  return `${presiding.join(' or ')}${held && `, as ${held}`}`;
}

/** Why someone may not approve or reject a request, if they may not. */
export function objectionTo(
  { name, roles }: Actor,
  { id, approvers }: Pick<ApprovalRequest, 'id' | 'approvers'>,
  requester: string,
): Refusal | undefined {
  const remedy = `It waits for ${approversInWords(approvers)}.`;
  if (samePerson(name, requester)) {
    return new Refusal('own-request', `${name} made request ${id}, and cannot also settle it.`, {
      remedy: `${remedy} To take it back, use cancel-request.`,
    });
  }
  const holdsRoles = approvers.roles.every((any) => any.some((role) => roles.includes(role)));
  if (holdsRoles && (!approvers.presiding || isAmong(approvers.presiding, name))) return undefined;
  return new Refusal('forbidden', `${name} may not settle request ${id}.`, { remedy });
}
