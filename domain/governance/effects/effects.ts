import type { Draft } from '../../event';
import { resolveCode } from '../../market/resolve-code';
import type { Action, ActionKind } from '../../constitution/actions';
import { finaliseAmendment, proposeAmendment, withdrawAmendment } from './amendments';
import { approveChanges } from './approval';
import { decideAppointment, decideConstitution, decideRetirement } from './constitutional';
import type { Enactment } from './enactment';
import { grantException, ratifyException, revokeException } from './exceptions';
import { hearAppeal } from './hearings';
import { postponeChange } from './postponement';
import { settleProposal } from './proposals';
import { ceaseIndex, withholdPublication, voidPublication } from './publication';
import { authoriseBackCalculation, postponeReview } from './reviews';
import { adjust, exclude, include, removeAtPrice } from './securities';
import { makeLive, rebaseIndex } from './taking-over';

/** The other three actions need levels to be calculated, which the application does. */
type Direct = Exclude<ActionKind, 'approve-review' | 'restate' | 'decline-restatement'>;

type Effect<Kind extends ActionKind> = (enactment: Enactment, action: Action<Kind>) => Draft[];

const EFFECTS: { [Kind in Direct]: Effect<Kind> } = {
  include,
  exclude,
  'remove-at-price': removeAtPrice,
  'set-price': adjust,
  'set-shares': adjust,
  'set-iwf': adjust,
  'set-weight-factor': adjust,
  'decide-eligibility': adjust,
  'postpone-change': postponeChange,
  'postpone-review': postponeReview,
  'authorise-back-calculation': authoriseBackCalculation,
  'adopt-proposal': settleProposal,
  'decline-proposal': settleProposal,
  'approve-changes': approveChanges,
  'withhold-publication': withholdPublication,
  'void-publication': voidPublication,
  'cease-index': ceaseIndex,
  'rebase-index': rebaseIndex,
  'make-live': makeLive,
  'change-nothing'({ record, date }, { code }) {
    if (code !== undefined) resolveCode(record.securities, code, date);
    return [];
  },
  'grant-exception': grantException,
  'ratify-exception': ratifyException,
  'revoke-exception': revokeException,
  'amend-rules': proposeAmendment,
  'propose-amendment': proposeAmendment,
  'finalise-amendment': finaliseAmendment,
  'withdraw-amendment': withdrawAmendment,
  'uphold-appeal': hearAppeal,
  'dismiss-appeal': hearAppeal,
  'appoint-member': decideAppointment,
  'end-appointment': decideRetirement,
  'amend-body': decideConstitution,
};

/** The events that carry out one action. */
export function effectsOf(enactment: Enactment, action: Action<Direct>): Draft[] {
  return (EFFECTS[action.action] as Effect<Direct>)(enactment, action);
}
