import type { Correction, Position } from '../event';
import { Refusal } from '../refusal';
import { type Action, actionsOf, CONSTITUTIONAL, HEARINGS } from '../constitution/actions';
import { hearingBody, openAppeal } from './appeals';
import type { Motion } from './events/meetings';
import { powerLacking } from './proposed-actions';
import { type Body, breach, resolvePapers, type GovernanceContext } from './register';

/** A motion as its proposer writes it. */
export interface DraftMotion {
  readonly family?: string | undefined;
  readonly title: string;
  readonly clause: string;
  readonly rationale: string;
  readonly actions: readonly Action[];
  readonly papers?: readonly string[] | undefined;
  readonly evidenceAt?: Position | undefined;
  readonly correction?: Correction | undefined;
}

/** Completes a motion, and refuses one that is not this body's to decide. */
export function frameMotion(
  context: GovernanceContext,
  body: Body,
  id: string,
  given: DraftMotion,
): Motion {
  const { register, record } = context;
  register.decisions.requireNew(id);
  const { title, clause, rationale, actions, evidenceAt = record.head, correction } = given;
  if (evidenceAt > record.head) {
    throw new Refusal('unknown-event', `The ledger has not reached position ${evidenceAt}.`, {
      sort: 'invalid',
      field: 'evidenceAt',
      remedy: `Give a position up to ${record.head}, or leave it out.`,
    });
  }
  if (register.exceptions.has(clause.replace(/^exception\s+/i, ''))) {
    throw breach(
      body,
      'exceptions',
      'no-precedent',
      `${clause} is an exception, and sets no precedent.`,
      'Cite a rule. If the rule is to be set aside again, grant a new exception on its own merits.',
    );
  }
  const family = familyOf(context, body, given);
  const papers = resolvePapers(context, given.papers);
  const motion = { id, family, title, clause, rationale, actions, papers, evidenceAt, correction };
  requirePowers(context, body, motion);
  return motion;
}

function familyOf(
  { register }: GovernanceContext,
  body: Body,
  { family, actions }: DraftMotion,
): string {
  const [hearing] = actionsOf(actions, ...HEARINGS);
  const meant =
    family ??
    (hearing && register.appeals.named(hearing.appeal).family) ??
    (body.families.length === 1 ? body.families[0] : undefined);
  if (meant !== undefined && body.families.includes(meant)) return meant;
  throw breach(
    body,
    'powers',
    'outside-powers',
    meant ? `${body.id} does not govern ${meant}.` : `${body.id} governs several families.`,
    `Give as \`family\` one of: ${body.families.join(', ')}.`,
  );
}

/** A body that upholds an appeal may also put its own decision in place of the one that falls. */
export function requirePowers(
  context: GovernanceContext,
  body: Body,
  { actions, family }: Motion,
): void {
  const hearings = actionsOf(actions, ...HEARINGS);
  for (const hearing of hearings) {
    const appeal = openAppeal(context, hearing.appeal);
    const proper = hearingBody(context, appeal);
    if (proper.body === body && appeal.family === family && hearing === actions[0]) continue;
    throw breach(
      body,
      'appeals',
      'wrong-panel',
      `${body.id} cannot hear ${appeal.id} in this item.`,
      `It goes to ${proper.body?.id ?? `a body of the ${proper.tier} tier, which ${appeal.family} has yet to establish`}, as the first action of an item of its own.`,
    );
  }
  const upheld = hearings[0]?.action === 'uphold-appeal';
  const powers = [
    ...CONSTITUTIONAL,
    ...body.constitution.powers,
    ...((upheld && context.register.bodyOf(family, 'committee')?.constitution.powers) || []),
  ];
  const beyond = powerLacking(
    context.record.family(family),
    actions.slice(hearings.length),
    powers,
  );
  if (beyond) {
    throw breach(
      body,
      'powers',
      'outside-powers',
      `${body.id} has no power to ${beyond}.`,
      `Put it to the committee of ${family}.`,
    );
  }
}
