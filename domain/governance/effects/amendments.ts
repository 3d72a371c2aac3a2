import { exchangeDateOf } from '../../calendar/exchange-time';
import { addDays, addMonths, END, type MarketDate } from '../../calendar/market-date';
import { type Draft, draft } from '../../event';
import { parameterAmended } from '../../family/determinations';
import { contradictory, newContradictions } from '../../family/parameter-order';
import { checkParameter } from '../../family/parameters';
import type { Refusal, RefusalCode } from '../../refusal';
import { rulebookNamed } from '../../rulebooks/registry';
import type { Action } from '../../constitution/actions';
import {
  amendmentFinalised,
  amendmentProposed,
  amendmentWithdrawn,
  commentReceived,
  type RuleChange,
} from '../events/matters';
import {
  type Amendment,
  type Body,
  breach,
  type Register,
  requirePast,
  resolvePapers,
  type GovernanceContext,
} from '../register';
import { type Enactment, openDay, ownMatter } from './enactment';

const refusal = (body: Body, code: RefusalCode, message: string, remedy: string): Refusal =>
  breach(body, 'amendments', code, message, remedy);

/** From the day of the announcement. Both ends are included. */
export function commentPeriod(
  register: Register,
  amendment: Amendment,
): { opens: MarketDate; closes: MarketDate } | undefined {
  const announcement = amendment.material ? register.announcementOf(amendment.decision) : undefined;
  const opens = announcement && exchangeDateOf(announcement.data.releaseAt);
  return opens === undefined
    ? undefined
    : { opens, closes: addDays(addMonths(opens, amendment.commentMonths), -1) };
}

export function amendmentStatus(
  { register, today }: GovernanceContext,
  amendment: Amendment,
): string {
  const { finalised, withdrawnBy } = amendment;
  if (withdrawnBy) return 'withdrawn';
  if (finalised) return finalised.effective <= today ? 'in-force' : 'finalised';
  const period = commentPeriod(register, amendment);
  if (!period || today < period.opens) return 'proposed';
  return today <= period.closes ? 'open-for-comment' : 'awaiting-finalisation';
}

/** A minor change takes effect by this one decision. A material one is only proposed by it. */
export function proposeAmendment(
  enactment: Enactment,
  action: Action<'amend-rules' | 'propose-amendment'>,
): Draft[] {
  const { family, body, register, motion, date } = enactment;
  const { amendment: id = motion.id, text = motion.title } = action;
  register.amendments.requireNew(id);
  const table = rulebookNamed(family.definition.rulebook).parameters;
  const parameters = Object.fromEntries(
    // In the order in which the log stores them, so that the same motion always gives the same events.
    Object.keys(action.parameters ?? {})
      .sort()
      .map((name) => [name, checkParameter(table, name, action.parameters![name]!)]),
  );
  const material = action.action === 'propose-amendment';
  if (material) requireOrder(enactment, parameters, END);
  const change = {
    id,
    decision: motion.id,
    text,
    parameters,
    material,
    commentMonths: material ? body.constitution.commentMonths : 0,
  };
  const proposed = family.draft(amendmentProposed, date, change);
  return material ? [proposed] : [proposed, ...intoForce(enactment, change, action.effective)];
}

export function finaliseAmendment(
  enactment: Enactment,
  action: Action<'finalise-amendment'>,
): Draft[] {
  const { register, body, route, date } = enactment;
  const amendment = ownMatter(enactment, pending(enactment, action.amendment));
  const { id } = amendment;
  const period = commentPeriod(register, amendment);
  if (!period)
    throw refusal(
      body,
      'not-announced',
      `${id} has not been announced.`,
      `Announce the decision ${amendment.decision}, and let the period for comments run.`,
    );
  if (date <= period.closes)
    throw refusal(
      body,
      'comments-open',
      `${id} is open for comment through ${period.closes}.`,
      `Finalise it at a meeting on or after ${addDays(period.closes, 1)}.`,
    );
  if (route !== 'meeting' || date <= register.decisions.named(amendment.decision).date)
    throw refusal(
      body,
      'meeting-needed',
      `${id} is material, and is finalised at a later meeting.`,
      'Put it on the agenda of one.',
    );
  return intoForce(enactment, amendment, action.effective);
}

export function withdrawAmendment(
  enactment: Enactment,
  action: Action<'withdraw-amendment'>,
): Draft[] {
  const { id } = ownMatter(enactment, pending(enactment, action.amendment));
  return [
    enactment.family.draft(amendmentWithdrawn, enactment.date, {
      amendment: id,
      decision: enactment.motion.id,
    }),
  ];
}

export interface CommentLetter {
  readonly amendment: string;
  readonly from: string;
  readonly text: string;
  readonly papers?: readonly string[] | undefined;
  readonly received?: MarketDate | undefined;
}

export function recordComment(context: GovernanceContext, letter: CommentLetter): Draft[] {
  const { from, text, received = context.today } = letter;
  const amendment = pending(context, letter.amendment);
  requirePast(context, received, 'The comment');
  const period = commentPeriod(context.register, amendment);
  if (!period || received < period.opens || received > period.closes) {
    throw refusal(
      proposer(context, amendment),
      'comments-closed',
      `${amendment.id} was not open for comment on ${received}.`,
      period
        ? `It takes comments from ${period.opens} through ${period.closes}. A later one can be a paper for the meeting.`
        : 'Announce it first.',
    );
  }
  const papers = resolvePapers(context, letter.papers);
  return [
    draft(
      commentReceived,
      { date: received, family: amendment.family },
      { amendment: amendment.id, from, text, papers },
    ),
  ];
}

const proposer = ({ register }: GovernanceContext, { decision }: Amendment): Body =>
  register.bodies.named(register.decisions.named(decision).body);

function pending(context: GovernanceContext, id: string): Amendment {
  const amendment = context.register.amendments.named(id);
  if (!amendment.finalised && !amendment.withdrawnBy) return amendment;
  throw refusal(
    proposer(context, amendment),
    'amendment-settled',
    `${id} has been ${amendment.finalised ? 'finalised' : 'withdrawn'}.`,
    'Propose a new amendment.',
  );
}

function intoForce(
  enactment: Enactment,
  { id, parameters }: RuleChange,
  effective: MarketDate,
): Draft[] {
  const { family, body, date, basis } = enactment;
  if (effective <= date) {
    throw refusal(
      body,
      'retrospective',
      `${id} would take effect on ${effective}, but is settled only on ${date}.`,
      `Rules change for the future: choose ${family.calendar.next(date)} or later.`,
    );
  }
  openDay(enactment, effective);
  requireOrder(enactment, parameters, effective);
  return [
    family.draft(amendmentFinalised, date, { amendment: id, decision: basis.decision, effective }),
    ...Object.entries(parameters).map(([name, value]) =>
      family.draft(parameterAmended, effective, { name, value, basis }),
    ),
  ];
}

/** Refuses values that would contradict others, on their own day or on that of a later amendment. */
function requireOrder(
  { family }: Enactment,
  parameters: RuleChange['parameters'],
  effective: MarketDate,
): void {
  const { parameterOrders = [] } = rulebookNamed(family.definition.rulebook);
  const later = family.table(parameterAmended).between(effective, END);
  for (const day of new Set([effective, ...later.map(({ date }) => date)])) {
    const counting = Object.entries(parameters).filter(
      ([name]) => !later.some(({ date, data }) => date <= day && data.name === name),
    );
    const { values } = family.parametersOn(day);
    const amended = { ...values, ...Object.fromEntries(counting) };
    const [found] = newContradictions(parameterOrders, values, amended);
    if (found) throw contradictory(`As amended${day === END ? '' : `, from ${day}`}`, found);
  }
}
