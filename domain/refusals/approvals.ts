import type { RefusalRows } from './sort';

/** The `second-person` control. */
// prettier-ignore
export const APPROVAL_REFUSALS = {
  'amendment-needed': ['conflict', "A published family's definition changes only by amendment."],
  'effect-changed': ['conflict', 'The request would no longer do what its preview showed.'],
  'locked-out': ['conflict', 'Nobody else has access with which to approve anything.'],
  'no-approver': ['conflict', 'No one other person could approve all of the request.'],
  'own-request': ['forbidden', 'Nobody approves or rejects their own request.'],
  'request-gone': ['conflict', 'This store does not hold the request as it was sent.'],
  'request-settled': ['conflict', 'The request has been approved, rejected or cancelled, or has expired.'],
  'second-person-needed': ['conflict', 'The command became guarded while it ran. Sent again, it waits.'],
  'unknown-request': ['not-found', 'No request has that id.'],
} as const satisfies RefusalRows;
