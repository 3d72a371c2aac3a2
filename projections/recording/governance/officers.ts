import { type OfficersAct, actAsOfficers } from '../../../domain/governance/officers';
import type { MarketDate } from '../../../domain/calendar/market-date';
import type { Release } from '../../../domain/governance/announcements';
import { notifyException, unnotified } from '../../../domain/governance/effects/exceptions';
import type { Outcome, Transaction } from '../transaction';
import { governanceContext } from '../../governance';
import { type WrittenMotion, motionOf } from './written-motion';
import { follow } from './follow';
import { decide } from './decide';

export interface OfficersDecision extends WrittenMotion, Omit<OfficersAct, 'actions'> {
  readonly announce?: Release;
}

export interface UrgentException extends Omit<OfficersDecision, 'actions'> {
  readonly rule: string;
  readonly code?: string;
  readonly index?: string;
  readonly wholeFamily?: boolean;
  readonly expires: MarketDate;
  /** What is done at once under it. */
  readonly actions?: WrittenMotion['actions'];
  readonly notified?: readonly string[];
}

export function decideAsOfficers(transaction: Transaction, given: OfficersDecision): Outcome {
  const act = { ...given, ...motionOf(given) };
  return decide(
    transaction,
    actAsOfficers(governanceContext(transaction), act, 'officers'),
    given.announce,
  );
}

export function grantUrgentException(transaction: Transaction, given: UrgentException): Outcome {
  const { id: exception, rule, code: security, index, wholeFamily, expires, notified } = given;
  const grant = {
    action: 'grant-exception',
    rule,
    code: security,
    index,
    wholeFamily,
    expires,
  } as const;
  const motion = motionOf({ ...given, actions: [grant, ...(given.actions ?? [])] });
  const mandate = actAsOfficers(governanceContext(transaction), { ...given, ...motion }, 'urgent');
  const outcome = decide(transaction, mandate, given.announce);
  if (notified)
    follow(transaction, notifyException, { exception, parties: notified, date: mandate.date });
  for (const party of unnotified(
    governanceContext(transaction).register.exceptions.named(exception),
  ))
    transaction.warn(
      `Notify ${party} of ${exception} at once, and record it with record-notification.`,
    );
  return outcome;
}
