import type { RefusalRows } from './sort';

/** Verifying, exporting and restoring the record. */
// prettier-ignore
export const PROOF_REFUSALS = {
  'authority-missing': ['damaged', 'No role, decision, rule, policy or approval allowed an event.'],
  'bad-checkpoint': ['invalid', 'The text is not a signed checkpoint.'],
  'bad-key': ['invalid', "The text is not a public key, or not one of this ledger's."],
  'bad-signature': ['damaged', 'A signature does not hold.'],
  'cannot-repair': ['conflict', 'The source has no sound copy of an event, or the log is on a server.'],
  'event-altered': ['damaged', 'An event is not as it was stored or signed.'],
  'event-malformed': ['damaged', 'An event does not have the form of its type.'],
  'event-missing': ['damaged', 'An event is missing from the log or the pack.'],
  'event-unknown': ['damaged', "An event's type or version is unknown to this release."],
  'event-unsigned': ['damaged', 'An event comes after the end of the signed checkpoint.'],
  'folder-in-use': ['conflict', 'The folder holds a pack that this one does not extend.'],
  'history-rewritten': ['damaged', 'The log does not extend an earlier checkpoint.'],
  'key-not-trusted': ['damaged', "The checkpoint's key is neither pinned nor a successor to a pinned key."],
  'key-retired': ['damaged', 'A key was used after it was retired.'],
  'ledger-not-empty': ['conflict', 'A pack is restored only into an empty ledger.'],
  'level-differs': ['damaged', 'A published level is not what the record gives.'],
  'no-loss': ['conflict', 'This node knows of no lost events.'],
  'no-pack': ['not-found', 'The folder is not an audit pack.'],
  'pack-damaged': ['damaged', 'A file of the audit pack has been altered.'],
  'pack-too-large': ['invalid', 'The pack is too large for a zip file.'],
  'paper-damaged': ['damaged', 'An attached paper is missing or altered.'],
  'replay-failed': ['damaged', 'An event cannot be replayed.'],
  'review-differs': ['damaged', 'A recorded review is not what the rules give, or was not carried out.'],
  'signing-key-missing': ['conflict', 'The ledger has signed before, and its key is gone.'],
  'signing-key-unusable': ['conflict', "The signing key's file cannot be used."],
  'verification-limit': ['too-large', 'The record cannot be checked within the limit of time or memory.'],
} as const satisfies RefusalRows;
