import type { MarketDate } from '../calendar/market-date';
import { type Action, type ActionKind, actionsOf, CONSTITUTIONAL } from '../constitution/actions';
import { requireFreshEvidence } from './evidence';
import { type DraftMotion, frameMotion } from './motions';
import { powerLacking } from './proposed-actions';
import { type Body, breach, requirePast, type GovernanceContext } from './register';
import { requireSeat, sameName } from './seats';
import type { Mandate } from './voting';

/** What may be done at once under an urgent exception. */
const URGENT_POWERS: readonly ActionKind[] = [
  'include',
  'exclude',
  'remove-at-price',
  'set-price',
  'set-shares',
  'set-iwf',
  'set-weight-factor',
  'postpone-change',
  'withhold-publication',
];

const FULL_BODY = 'Call an ad hoc meeting, or pass a written resolution.';

export interface OfficersAct extends DraftMotion {
  readonly id: string;
  readonly body: string;
  readonly date?: MarketDate | undefined;
  readonly by: readonly string[];
}

/** A decision without the full body. On the urgent route, the first action grants the exception. */
export function actAsOfficers(
  context: GovernanceContext,
  act: OfficersAct,
  route: 'officers' | 'urgent',
): Mandate {
  const body = context.register.bodies.named(act.body);
  const { officerPowers } = body.constitution;
  const { date = context.today } = act;
  const topic = route === 'urgent' ? 'urgency' : 'officers';
  requirePast(context, date, `Decision ${act.id}`);
  const by = [...new Set(act.by)];
  requireOfficers(body, by, date, route);
  const [actions, powers] =
    route === 'urgent' ? [act.actions.slice(1), URGENT_POWERS] : [act.actions, officerPowers];
  const delegated = powers.filter((power) => !CONSTITUTIONAL.includes(power));
  context.register.items.requireNew(act.id);
  const motion = frameMotion(context, body, act.id, act);
  const beyond = powerLacking(context.record.family(motion.family), actions, delegated);
  if (beyond)
    throw breach(
      body,
      topic,
      'outside-powers',
      `The officers of ${body.id} cannot ${beyond} in this way.`,
      FULL_BODY,
    );
  if (route === 'urgent') requireScope(body, act.actions);
  requireFreshEvidence(context, motion);
  const votes = { for: by, against: [], abstain: [], recused: [] };
  return { motion, body: body.id, route, date, outcome: 'carried', votes };
}

/** Refuses people who, on a day, are not all of those who may act for a body. */
export function requireOfficers(
  body: Body,
  by: readonly string[],
  date: MarketDate,
  route: 'officers' | 'urgent',
): void {
  const { officers } = body.constitution;
  const topic = route === 'urgent' ? 'urgency' : 'officers';
  if (officers.length === 0)
    throw breach(body, topic, 'no-such-path', `Nobody may act on behalf of ${body.id}.`, FULL_BODY);
  const seats = by.map((person) => requireSeat(body, person, date));
  const missing = officers.find(
    (name) =>
      !seats.some(({ office, represents }) =>
        name === 'chair' || name === 'deputy' ? office === name : sameName(represents, name),
      ),
  );
  if (missing) {
    throw breach(
      body,
      topic,
      'officer-missing',
      `Nobody has agreed as ${missing}.`,
      `It needs ${officers.join(' and ')}, in person or by their alternates, under \`by\`.`,
    );
  }
}

/** An urgent exception lets the officers act for its security alone, and only until it expires. */
function requireScope(body: Body, actions: readonly Action[]): void {
  const { code, expires } = actionsOf(actions, 'grant-exception')[0]!;
  for (const action of actions.slice(1)) {
    const day = 'effective' in action ? action.effective : 'date' in action && action.date;
    const beyond =
      code !== undefined && !('code' in action && action.code === code)
        ? `is not about ${code}`
        : day && day > expires && `is for ${day}, after it expires`;
    if (!beyond) continue;
    throw breach(
      body,
      'urgency',
      'outside-scope',
      `The exception does not cover ${action.action}, which ${beyond}.`,
      'Give the exception a scope and an expiry that cover everything done under it.',
    );
  }
}
