import { addDays, later, type MarketDate } from '../../calendar/market-date';
import type { Action } from '../../constitution/actions';
import { type Draft, draft } from '../../event';
import { ruleWaived } from '../../family/determinations';
import { scopeObstacle } from '../../family/rules';
import { resolveCode } from '../../market/resolve-code';
import { publishedThrough } from '../../publication/published-levels';
import type { Refusal } from '../../refusal';
import type { RefusalCode } from '../../refusals/table';
import { rulebookNamed } from '../../rulebooks/registry';
import {
  exceptionGranted,
  exceptionNotified,
  exceptionRatified,
  exceptionRevoked,
  type Notification,
} from '../events/matters';
import { breach, type Exception, type GovernanceContext, requirePast } from '../register';
import { sameName } from '../seats';
import { type Enactment, ownMatter } from './enactment';
import { effectsNow } from './succession';
import { undo } from './undoing';

export function grantException(enactment: Enactment, action: Action<'grant-exception'>): Draft[] {
  const { family, body, register, record, date, basis, route } = enactment;
  const { exception: id = basis.decision, rule, code, index, from = date, expires } = action;
  const refuse = (reason: RefusalCode, message: string, remedy: string): Refusal =>
    breach(body, 'exceptions', reason, message, remedy);
  register.exceptions.requireNew(id);
  const { rules } = rulebookNamed(family.definition.rulebook);
  if (!Object.hasOwn(rules.named, rule))
    throw refuse(
      'unknown-rule',
      `${family.id} has no rule ${rule} to set aside.`,
      `Name one of: ${Object.keys(rules.named).join(', ')}.`,
    );
  if (Boolean(code ?? index) === Boolean(action.wholeFamily))
    throw refuse(
      'no-scope',
      `Exception ${id} needs one scope.`,
      'Give a `code`, an `index` or both; or else `wholeFamily: true`.',
    );
  if (expires < later(from, date))
    throw refuse(
      'bad-dates',
      `Exception ${id} would expire on ${expires}, before it begins.`,
      `Let it expire on or after ${later(from, date)}.`,
    );
  const named = code === undefined ? undefined : resolveCode(record.securities, code, from);
  const scope = { security: named?.security, index: index && family.index(index).id };
  const obstacle = scopeObstacle(rules, family, rule, scope);
  if (obstacle)
    throw refuse(
      'no-scope',
      `Exception ${id} cannot have that scope under ${rule}: ${obstacle}.`,
      rules.named[rule]!.reach === 'index'
        ? 'Give as `index` one whose members are chosen, and no `code`; or else `wholeFamily: true`.'
        : 'Give a `code` alone, or another `index`; or else `wholeFamily: true`.',
    );
  const { notify, referralDays } = body.constitution;
  const urgent = route === 'urgent' ? { notify, referBy: addDays(date, referralDays) } : undefined;
  return [
    family.draft(exceptionGranted, date, {
      id,
      decision: basis.decision,
      rule,
      scope: { ...scope, code },
      from,
      expires,
      urgent,
    }),
    family.draft(ruleWaived, from, { exception: id, rule, scope, expires, basis }),
  ];
}

export const awaitsReferral = ({ urgent, ratifiedBy, revoked }: Exception): boolean =>
  urgent !== undefined && !ratifiedBy && !revoked;

export const unnotified = (exception: Exception): string[] =>
  (exception.urgent?.notify ?? []).filter((party) => !exception.notified.has(party));

export function exceptionStatus(exception: Exception, today: MarketDate): string {
  if (exception.revoked) return 'revoked';
  if (awaitsReferral(exception)) return 'awaiting-ratification';
  return today > exception.expires ? 'expired' : today < exception.from ? 'granted' : 'in-force';
}

export function notifyException(
  context: GovernanceContext,
  given: Notification & { readonly date?: MarketDate },
): Draft[] {
  const { exception: id, note, date = context.today } = given;
  const exception = context.register.exceptions.named(id);
  const decision = context.register.decisions.named(exception.decision);
  const waiting = unnotified(exception);
  requirePast(context, date, 'The notification');
  const body = context.register.bodies.named(decision.body);
  if (date < decision.date)
    throw breach(
      body,
      'urgency',
      'bad-dates',
      `${id} was granted on ${decision.date}, after ${date}.`,
      'Give the day on which they were told.',
    );
  const parties = given.parties.map((party) => {
    const owed = waiting.find((each) => sameName(each, party));
    if (owed) return owed;
    throw breach(
      body,
      'urgency',
      'no-such-duty',
      `No notice of ${id} is owed to ${party}.`,
      `Still to be told: ${waiting.join(', ') || 'nobody'}.`,
    );
  });
  return [
    draft(exceptionNotified, { date, family: exception.family }, { exception: id, parties, note }),
  ];
}

function referred(enactment: Enactment, id: string): Exception {
  const { register, body, date } = enactment;
  const exception = ownMatter(enactment, register.exceptions.named(id));
  const granted = register.decisions.get(exception.decision)?.date ?? date;
  if (date < granted)
    throw breach(
      body,
      'exceptions',
      'bad-dates',
      `${id} was granted on ${granted}, after ${date}.`,
      'Bring it to a later meeting.',
    );
  return exception;
}

export function ratifyException(
  enactment: Enactment,
  { exception: id }: Action<'ratify-exception'>,
): Draft[] {
  const { family, body, route, date, basis } = enactment;
  if (!awaitsReferral(referred(enactment, id))) {
    throw breach(
      body,
      'urgency',
      'nothing-to-ratify',
      `${id} does not await ratification.`,
      'Only an urgent exception does, until the body has ratified or revoked it.',
    );
  }
  if (route !== 'meeting')
    throw breach(
      body,
      'urgency',
      'meeting-needed',
      `${id} must be referred to a full meeting.`,
      'Put it on the agenda of a scheduled or ad hoc meeting.',
    );
  return [family.draft(exceptionRatified, date, { exception: id, decision: basis.decision })];
}

/** What the officers did under an unratified exception falls with it, unless it is already published. */
export function revokeException(enactment: Enactment, action: Action<'revoke-exception'>): Draft[] {
  const { family, body, register, date, basis } = enactment;
  const exception = referred(enactment, action.exception);
  const {
    id,
    rule,
    scope: { security, index },
  } = exception;
  const effective = later(action.effective ?? date, exception.from);
  const unratified = awaitsReferral(exception);
  if (exception.revoked || (effective > exception.expires && !unratified))
    throw breach(
      body,
      'exceptions',
      'exception-ended',
      `${id} has ended by ${effective}.`,
      'There is nothing to revoke.',
    );
  const acts = (
    unratified ? effectsNow(enactment, register.decisions.named(exception.decision)) : []
  ).filter(({ type, date: day }) => type !== ruleWaived.type && day > publishedThrough(family));
  return [
    family.draft(exceptionRevoked, date, { exception: id, decision: basis.decision, effective }),
    family.draft(ruleWaived, effective, {
      exception: id,
      rule,
      scope: { security, index },
      expires: addDays(effective, -1),
      basis,
    }),
    ...undo(enactment, acts),
  ];
}
