import { type Correction, type Draft, isEvent, type Recorded } from '../../event';
import { resolveCode } from '../../market/resolve-code';
import type { Named } from '../../market/security';
import { restatementAuthorised } from '../../publication/publication';
import { recordWithdrawn } from '../../record/withdrawal';
import { type Action, actionsOf } from '../../constitution/actions';
import { openAppeal } from '../appeals';
import { amendmentWithdrawn, appealDecided, exceptionRevoked } from '../events/matters';
import type { Motion } from '../events/meetings';
import { confirmedBy } from '../reconsideration';
import { type Appeal, breach, type Decision, type GovernanceContext } from '../register';
import { type Enactment, unworkable } from './enactment';
import { settledBy } from './reopening';
import { effectsNow } from './succession';
import { undo } from './undoing';

/** An upheld appeal may reach back into published days. Its note is for the restatement notice. */
export function correctionOf(
  { register }: GovernanceContext,
  { correction, actions }: Motion,
): Correction | undefined {
  const [upheld] = actionsOf(actions, 'uphold-appeal');
  if (correction || !upheld) return correction;
  const { kind, ground } = register.appeals.named(upheld.appeal);
  return {
    reason: ground === 'outside-rules' ? 'misapplied' : 'other',
    note: `${kind === 'appeal' ? 'An appeal' : 'A complaint'} was upheld, and the change that it contested is reversed`,
  };
}

export function hearAppeal(
  enactment: Enactment,
  action: Action<'uphold-appeal' | 'dismiss-appeal'>,
): Draft[] {
  const {
    family,
    register,
    body,
    date,
    basis: { decision },
  } = enactment;
  const appeal = openAppeal(enactment, action.appeal);
  if (date < appeal.received)
    throw breach(
      body,
      'appeals',
      'bad-dates',
      `${appeal.id} was received on ${appeal.received}, after ${date}.`,
      'Hear it on or after that day.',
    );
  if (action.action === 'dismiss-appeal')
    return [
      family.draft(appealDecided, date, { appeal: appeal.id, decision, outcome: 'dismissed' }),
    ];

  const original =
    appeal.decision === undefined ? undefined : register.decisions.named(appeal.decision);
  const companies = original && reach(enactment, appeal, original, action.codes);
  const falling = original ? [confirmedBy(enactment, original) ?? [], original].flat() : [];
  const effects = falling
    .flatMap((each) => effectsNow(enactment, each))
    .filter(
      (event) =>
        companies?.some(({ security }) => security === securityOf(enactment, event)) ?? true,
    );
  return [
    family.draft(appealDecided, date, {
      appeal: appeal.id,
      decision,
      outcome: 'upheld',
      supersedes: original?.id,
      codes: companies?.map(({ code }) => code),
      reopens: original && settledBy(enactment, original, companies),
    }),
    ...undo(enactment, effects),
    ...(companies ? [] : falling.flatMap((each) => closeMatters(enactment, each))),
    family.draft(restatementAuthorised, date, { decision }),
  ];
}

/** The companies for which the decision falls, or nothing if all of it does. A review never falls whole. */
function reach(
  enactment: Enactment,
  appeal: Appeal,
  original: Decision,
  codes: readonly string[] | undefined,
): Named[] | undefined {
  if (codes)
    return codes.map((code) => resolveCode(enactment.record.securities, code, original.date));
  if (actionsOf(original.actions, 'approve-review').length === 0) return undefined;
  if (appeal.company) return [appeal.company];
  throw unworkable(
    enactment,
    'codes-needed',
    `${original.id} approved a whole review.`,
    'Name with `codes` the securities whose outcomes fall.',
  );
}

function securityOf({ record }: GovernanceContext, event: Recorded): number | undefined {
  const subject = isEvent(event, recordWithdrawn) ? record.events[event.data.position - 1]! : event;
  return (subject.data as Partial<Named>).security;
}

/** The exceptions and amendments that rested on a decision end with it. */
function closeMatters(
  { register, family, date, basis: { decision } }: Enactment,
  { id }: Decision,
): Draft[] {
  const exceptions = register.exceptions
    .all()
    .filter((each) => each.decision === id && !each.revoked);
  const amendments = register.amendments
    .all()
    .filter((each) => (each.finalised ?? each).decision === id && !each.withdrawnBy);
  return [
    ...exceptions.map((each) =>
      family.draft(exceptionRevoked, date, { exception: each.id, decision, effective: each.from }),
    ),
    ...amendments.map((each) =>
      family.draft(amendmentWithdrawn, date, { amendment: each.id, decision }),
    ),
  ];
}
