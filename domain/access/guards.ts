/** It waits only for what it records: see `projections/access/guarded-events.ts`. */
const BY_EFFECT = undefined;

const ACCESS = 'changes who has access';
const WEBHOOK = 'changes a webhook';
const MINUTES = "corrects a meeting's record";
const SEATS = "changes a committee's seats or constitution";

/**
 * Every command, with why it always waits under the `second-person` control. A command that is not
 * listed here does not compile.
 */
export const GUARDS = {
  define: BY_EFFECT,
  withdraw: 'withdraws a record',
  'redate-recommendation': 'corrects the record',
  publish: BY_EFFECT,
  recalculate: 'settles a difference from published levels',
  accept: 'accepts findings',

  'create-token': ACCESS,
  'revoke-token': ACCESS,
  'set-controls': BY_EFFECT,
  approve: BY_EFFECT,
  reject: BY_EFFECT,
  'cancel-request': BY_EFFECT,
  // A log that has lost events records nothing else first, so it cannot keep a request.
  'accept-loss': BY_EFFECT,

  'add-webhook': WEBHOOK,
  'rotate-webhook-secret': WEBHOOK,
  'remove-webhook': WEBHOOK,

  'release-index': BY_EFFECT,
  'declare-indicative': BY_EFFECT,
  'declare-firm': BY_EFFECT,

  'establish-body': SEATS,
  'amend-body': SEATS,
  'appoint-member': SEATS,
  'end-appointment': SEATS,

  'schedule-meeting': BY_EFFECT,
  'move-meeting': BY_EFFECT,
  'cancel-meeting': BY_EFFECT,
  'attach-paper': BY_EFFECT,
  'propose-item': BY_EFFECT,
  'table-item': BY_EFFECT,
  'amend-item': BY_EFFECT,
  'reorder-agenda': BY_EFFECT,
  'defer-item': BY_EFFECT,
  'withdraw-item': BY_EFFECT,
  'update-evidence': BY_EFFECT,
  'record-consultation': BY_EFFECT,
  'record-attendance': BY_EFFECT,
  'declare-conflict': BY_EFFECT,
  'register-interest': BY_EFFECT,
  'end-interest': BY_EFFECT,
  'cast-vote': BY_EFFECT,
  'all-in-favour': BY_EFFECT,
  'decide-item': BY_EFFECT,
  'note-discussion': BY_EFFECT,
  'assign-action': BY_EFFECT,
  'close-action': BY_EFFECT,
  'correct-vote': MINUTES,
  'correct-attendance': MINUTES,
  'declare-late-conflict': MINUTES,
  'close-meeting': BY_EFFECT,
  'circulate-minutes': BY_EFFECT,
  'correct-minutes': BY_EFFECT,
  'approve-minutes': BY_EFFECT,
  'sign-minutes': BY_EFFECT,
  'record-methodology-review': BY_EFFECT,
  'record-reply': BY_EFFECT,
  'set-contact': BY_EFFECT,
  'hold-meeting': BY_EFFECT,
  'pass-resolution': BY_EFFECT,

  'decide-as-officers': BY_EFFECT,
  'grant-urgent-exception': BY_EFFECT,
  'record-notification': BY_EFFECT,

  'lodge-appeal': BY_EFFECT,
  'lodge-complaint': BY_EFFECT,
  'withdraw-appeal': BY_EFFECT,
  'record-comment': BY_EFFECT,

  'announce-decision': BY_EFFECT,
  'announce-changes': BY_EFFECT,
  'cancel-announcement': BY_EFFECT,
} as const satisfies Record<string, string | undefined>;

export type CommandName = keyof typeof GUARDS;

export const guardOf = (command: string): string | undefined =>
  Object.hasOwn(GUARDS, command) ? GUARDS[command as CommandName] : undefined;
