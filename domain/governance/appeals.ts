import { addMonths, type MarketDate } from '../calendar/market-date';
import { type Draft, draft } from '../event';
import { resolveCode } from '../market/resolve-code';
import type { Named } from '../market/security';
import { Refusal, unlessRefused, type RefusalCode } from '../refusal';
import { actionsOf, HEARINGS } from '../constitution/actions';
import { type Tier, TIERS } from '../constitution/constitution';
import { effectsNow } from './effects/succession';
import { appealLodged, appealWithdrawn, CAPACITIES, GROUNDS } from './events/matters';
import {
  type Appeal,
  type Body,
  breach,
  type Decision,
  requirePast,
  resolvePapers,
  type GovernanceContext,
} from './register';
import { inOffice } from './seats';

export interface Complaint {
  readonly id: string;
  readonly by: string;
  readonly family?: string | undefined;
  readonly decision?: string | undefined;
  readonly received?: MarketDate | undefined;
  readonly statement?: string | undefined;
  readonly papers?: readonly string[] | undefined;
}

export interface AppealRequest extends Omit<Complaint, 'family'> {
  readonly decision: string;
  readonly capacity: string;
  readonly code: string;
  readonly ground: string;
}

const COMPLAIN = 'Anyone may lodge a complaint instead, with lodge-complaint.';

export function lodgeAppeal(context: GovernanceContext, request: AppealRequest): Draft[] {
  const { id, by, capacity, code, ground, statement, received = context.today } = request;
  const decision = contested(context, request.decision, received);
  const body = context.register.bodies.named(decision.body);
  const refuse = (reason: RefusalCode, message: string, remedy: string = COMPLAIN): Refusal =>
    breach(body, 'appeals', reason, message, remedy);
  if (body.constitution.appealMonths === 0)
    throw refuse('no-right-of-appeal', `The decisions of ${body.id} are not open to appeal.`);
  const company = companyOf(context, code, decision.date, received);
  if (!company || !CAPACITIES.some((each) => each === capacity)) {
    throw refuse(
      'no-standing',
      company
        ? `${by} cannot appeal as ${capacity}.`
        : `${code} is neither a constituent nor a company that could become one.`,
      `Only such a company may appeal, or its broker or adviser (${CAPACITIES.join(', ')}). ${COMPLAIN}`,
    );
  }
  if (!GROUNDS.some((each) => each === ground)) {
    throw refuse(
      'no-ground',
      `${ground} is not a ground of appeal.`,
      'The grounds are that the body went outside the rules (outside-rules) or overlooked a material fact (material-fact).',
    );
  }
  const papers = writing(context, request, body);
  const deadline = appealDeadline(context, decision, company);
  if (received > deadline)
    throw refuse(
      'appeal-out-of-time',
      `It was received on ${received}; the last day for appealing ${decision.id} was ${deadline}.`,
    );
  const earlier = context.register.appeals
    .all()
    .find(
      (each) =>
        each.decision === decision.id &&
        each.company?.security === company.security &&
        !each.withdrawn,
    );
  if (earlier) {
    throw refuse(
      earlier.verdict ? 'decision-final' : 'appeal-pending',
      `${code} has already appealed ${decision.id}, in ${earlier.id}.`,
      earlier.verdict
        ? 'The decision on that appeal is final.'
        : 'Add any new papers to the item that hears it.',
    );
  }
  const where = { date: received, family: decision.family };
  return [
    draft(appealLodged, where, {
      id,
      kind: 'appeal',
      decision: decision.id,
      by,
      capacity,
      company,
      ground,
      statement,
      papers,
    }),
  ];
}

/** A complaint needs no standing or ground, and has no time limit. It is heard as an appeal is. */
export function lodgeComplaint(context: GovernanceContext, complaint: Complaint): Draft[] {
  const { id, by, decision, statement, received = context.today } = complaint;
  const against = decision === undefined ? undefined : contested(context, decision, received);
  const family = complaint.family ?? against?.family;
  if (family === undefined || family !== (against?.family ?? family)) {
    throw new Refusal('invalid-command', 'A complaint is about one family.', {
      field: 'family',
      remedy: 'Give either the family or the decision that it concerns.',
    });
  }
  context.record.family(family);
  const papers = writing(context, complaint, context.register.bodyOf(family, 'committee'));
  return [
    draft(
      appealLodged,
      { date: received, family },
      { id, kind: 'complaint', decision, by, statement, papers },
    ),
  ];
}

export function withdrawAppeal(
  context: GovernanceContext,
  given: { appeal: string; reason: string },
): Draft[] {
  const { family } = openAppeal(context, given.appeal);
  return [draft(appealWithdrawn, { date: context.today, family }, { ...given })];
}

export function openAppeal({ register }: GovernanceContext, id: string): Appeal {
  const appeal = register.appeals.named(id);
  if (!appeal.verdict && !appeal.withdrawn) return appeal;
  throw new Refusal('decision-final', `${id} has been ${appeal.verdict?.outcome ?? 'withdrawn'}.`, {
    clause:
      register.bodyOf(appeal.family, 'committee')?.constitution.clauses.appeals ??
      'Finality of appeals',
    remedy: 'It is heard only once.',
  });
}

export const isFinal = ({ actions }: Decision): boolean =>
  actionsOf(actions, ...HEARINGS).length > 0;

export const isSuperseded = ({ supersededBy }: Decision): boolean =>
  supersededBy.some(({ codes }) => !codes);

/** Time runs from the day on which the decision was applied: to that company, if it touched it. */
export function appealDeadline(
  context: GovernanceContext,
  decision: Decision,
  company?: Named,
): MarketDate {
  const applied = effectsNow(context, decision).filter(({ kind }) => kind === 'determination');
  const own = company
    ? applied.filter(({ data }) => (data as Partial<Named>).security === company.security)
    : [];
  const last = [decision.date, ...(own.length > 0 ? own : applied).map(({ date }) => date)]
    .sort()
    .at(-1)!;
  return addMonths(last, context.register.bodies.named(decision.body).constitution.appealMonths);
}

/** One tier above the body that decided. A complaint about no decision is about the committee. */
export function hearingBody(
  context: GovernanceContext,
  appeal: Appeal,
): { tier: Tier; body: Body | undefined } {
  const below = respondent(context, appeal).body?.tier ?? 'committee';
  const tier = TIERS[TIERS.indexOf(below) + 1] ?? below;
  return { tier, body: context.register.bodyOf(appeal.family, tier) };
}

/** Everyone who sat on the body complained of, at the time. */
export function barredFrom(context: GovernanceContext, appeal: Appeal): string[] {
  const { body, date } = respondent(context, appeal);
  const sitting = body ? inOffice(body, date) : [];
  return sitting.filter(({ office }) => office !== 'secretary').map(({ person }) => person);
}

function respondent(
  { register }: GovernanceContext,
  appeal: Appeal,
): { body: Body | undefined; date: MarketDate } {
  if (appeal.decision === undefined)
    return { body: register.bodyOf(appeal.family, 'committee'), date: appeal.received };
  const { body, date } = register.decisions.named(appeal.decision);
  return { body: register.bodies.named(body), date };
}

function contested(context: GovernanceContext, id: string, received: MarketDate): Decision {
  const decision = context.register.decisions.named(id);
  const body = context.register.bodies.named(decision.body);
  if (isFinal(decision) || body.tier === TIERS.at(-1))
    throw breach(
      body,
      'appeals',
      'decision-final',
      `${id} was made on appeal, and is final.`,
      'There is no further appeal.',
    );
  if (isSuperseded(decision))
    throw breach(
      body,
      'appeals',
      'decision-superseded',
      `${id} has already been superseded.`,
      'Nothing of it is left to contest.',
    );
  if (received < decision.date)
    throw breach(
      body,
      'appeals',
      'bad-dates',
      `${id} was made on ${decision.date}, after ${received}.`,
      'Give the day on which the letter came.',
    );
  return decision;
}

/** A company that was listed, or on its way to a listing, when the decision was made. */
function companyOf(
  { record }: GovernanceContext,
  code: string,
  decided: MarketDate,
  received: MarketDate,
): Named | undefined {
  return [received, decided]
    .flatMap((date) => unlessRefused(() => resolveCode(record.securities, code, date)) ?? [])
    .find(({ security }) => (record.securities.lastDay(security) ?? decided) >= decided);
}

function writing(context: GovernanceContext, letter: Complaint, body: Body | undefined): string[] {
  context.register.appeals.requireNew(letter.id);
  requirePast(context, letter.received ?? context.today, 'The letter');
  const papers = resolvePapers(context, letter.papers);
  if (letter.statement || papers.length > 0) return papers;
  throw new Refusal('not-in-writing', `${letter.id} has no written request.`, {
    field: 'statement',
    clause: body?.constitution.clauses.appeals ?? 'Appeals and complaints',
    remedy: 'Give its words as `statement`, or attach the letter and name it under `papers`.',
  });
}
