import { type Action, type ActionKind, HEARINGS } from '../../../../../domain/constitution/actions';
import type { Recorded } from '../../../../../domain/event';
import type { Basis } from '../../../../../domain/family/determinations';
import { businessOf } from '../../../../../domain/governance/agenda';
import type { Resolution } from '../../../../../domain/governance/events/meetings';
import { requireOfficers } from '../../../../../domain/governance/officers';
import {
  type Body,
  breach,
  type GovernanceContext,
} from '../../../../../domain/governance/register';
import { tallyOf } from '../../../../../domain/governance/tally';
import type { Mandate } from '../../../../../domain/governance/voting';
import { nextOf, type Reading, unauthorised } from './reading';

// Format 1 carried its decisions out by code that has since been mended, so they are not done again.

/** In format 1, the vote of a member who had left the meeting did not count. */
export function recountFormat1(context: GovernanceContext, event: Recorded<Resolution>): Mandate {
  const { body: bodyId, route, votes, id, family, title, clause, rationale } = event.data;
  const { actions, papers, evidenceAt, correction } = event.data;
  const motion = { id, family, title, clause, rationale, actions, papers, evidenceAt, correction };
  if (route === 'officers' || route === 'urgent') {
    const body = context.register.bodies.named(bodyId);
    requireOfficers(body, votes.for, event.date, route);
    if (route === 'officers') requirePower(body, motion.actions, body.constitution.officerPowers);
    const agreed = { for: votes.for, against: [], abstain: [], recused: [] };
    return { motion, body: bodyId, route, date: event.date, outcome: 'carried', votes: agreed };
  }
  const { item, meeting, body } = businessOf(context, motion.id);
  const isWritten = meeting.kind === 'written';
  const counted = [...item.votes].filter(
    ([member]) => isWritten || meeting.present.includes(member),
  );
  const tally = tallyOf(context, { item: { ...item, votes: new Map(counted) }, meeting, body });
  if (tally.obstacle) throw tally.obstacle;
  if (!HEARINGS.some((hearing) => hearing === item.motion.actions[0]?.action))
    requirePower(body, item.motion.actions, body.constitution.powers);
  return {
    ...{ motion: item.motion, body: body.id, meeting: meeting.id, date: meeting.date },
    route: isWritten ? 'written' : 'meeting',
    // One that was still pending matches no recorded outcome.
    outcome: tally.result as Mandate['outcome'],
    votes: tally.division,
  };
}

function requirePower(body: Body, actions: readonly Action[], powers: readonly ActionKind[]): void {
  const beyond = actions.find(({ action }) => !powers.includes(action));
  if (!beyond) return;
  const message = `Those who decided had no power to ${beyond.action}.`;
  throw breach(body, 'powers', 'outside-powers', message, 'Put it to the body that has.');
}

/** The actions that say in full what they determine, with the types of event that they give. */
const DIRECT: Readonly<Partial<Record<ActionKind, readonly string[]>>> = {
  include: ['membership-changed', 'index-shares-set', 'iwf-set'],
  exclude: ['membership-changed'],
  'remove-at-price': ['price-set', 'membership-changed'],
  'set-price': ['price-set'],
  'set-shares': ['index-shares-set'],
  'set-iwf': ['iwf-set'],
  'set-weight-factor': ['weight-factor-set'],
  'decide-eligibility': ['eligibility-decided'],
  'change-nothing': [],
};

const FIGURES = ['shares', 'iwf', 'factor', 'price', 'eligible', 'portion'];

type Fields = Readonly<Record<string, unknown>>;

function carriesOut(action: Action, { type, date, data }: Recorded): boolean {
  const types = DIRECT[action.action];
  if (!types) return true;
  const [asked, done] = [action as Fields, data as Fields];
  // A removal at a price counts from the next day, when the code may be another.
  const isNextDay = action.action === 'remove-at-price' && type === 'membership-changed';
  return (
    types.includes(type) &&
    (isNextDay || (done.code === asked.code && date === (asked.effective ?? asked.date))) &&
    [undefined, action.action === 'include' ? 'add' : 'remove'].includes(done.change as string) &&
    (!done.index ||
      ((asked.indices as string[] | undefined)?.includes(done.index as string) ?? true)) &&
    FIGURES.every((name) => done[name] === undefined || done[name] === asked[name])
  );
}

/** Reads a decision's effects and then the decision. Each must cite it, and fit one of its actions. */
export function checkFormat1Effects(reading: Reading, decision: Recorded<Resolution>): void {
  const { id, family, actions, outcome } = decision.data;
  for (let event = nextOf(reading)!; event !== decision; event = nextOf(reading)!) {
    const data = event.data as { basis?: Basis; decision?: string };
    const fits =
      outcome === 'carried' &&
      event.family === family &&
      (data.basis ? data.basis.decision : (data.decision ?? id)) === id &&
      actions.some((action) => carriesOut(action, event));
    if (!fits)
      throw unauthorised(event, `does not carry out the decision of event ${decision.position}`);
    reading.accept(event);
  }
  reading.accept(decision);
}
