import type { RefusalRows } from './sort';

/** Announcements, appeals and complaints. */
// prettier-ignore
export const NOTICE_REFUSALS = {
  'already-announced': ['conflict', 'The decision already has an announcement.'],
  'already-released': ['conflict', 'The announcement has been released.'],
  'appeal-out-of-time': ['conflict', 'The appeal came after the last day for it.'],
  'appeal-pending': ['conflict', 'An appeal against the decision is already waiting to be heard.'],
  'codes-needed': ['conflict', 'An appeal against a whole review must name the securities whose outcomes fall.'],
  'decision-final': ['conflict', 'The appeal is settled, or the decision was itself made on appeal.'],
  'decision-superseded': ['conflict', 'Nothing of the decision is left to contest.'],
  'no-ground': ['conflict', 'That is not a ground of appeal.'],
  'no-right-of-appeal': ['conflict', "The body's decisions are not open to appeal."],
  'no-standing': ['conflict', 'The appellant may not appeal in that capacity.'],
  'not-in-writing': ['invalid', 'The appeal or complaint has no written request.'],
  'nothing-to-announce': ['conflict', 'There is no change to announce.'],
  'nothing-to-approve': ['conflict', 'No change of members on that day awaits approval.'],
  'short-notice': ['conflict', 'The announcement would give less notice than the rules require.'],
  'under-embargo': ['conflict', 'The review, or a change that rests on a confidential one, may not be announced yet.'],
  'unknown-announcement': ['not-found', 'No announcement has that id.'],
  'unknown-appeal': ['not-found', 'No appeal or complaint has that id.'],
  'wrong-panel': ['conflict', 'Another body hears this appeal.'],
} as const satisfies RefusalRows;
