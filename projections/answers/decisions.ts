import type { Decision, GovernanceContext } from '../../domain/governance/register';
import { describeAction } from '../../domain/constitution/actions';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';
import { RECOUNT, MOTION } from './motion-shapes';

export const DECISIONS = defineTable('Decision', {
  columns: {
    id: MOTION.id,
    date: is.date('When it was made'),
    body: is.text("The body's id"),
    family: MOTION.family,
    route: is.text('meeting, written, officers or urgent'),
    outcome: is.oneOf(['carried', 'lost'], 'How the vote went'),
    title: MOTION.title,
    clause: MOTION.clause,
    announced: is.moment('When its announcement is released').optional(),
    superseded: is.text('The decisions that superseded it, with spaces between').optional(),
  },
  extras: {
    ...MOTION,
    motion: is.text('Its actions in plain words'),
    papers: is.listOf(is.text("A paper's hash")),
    meeting: is.text("The meeting's id").optional(),
    position: is.integer('Its event'),
    effects: is.integer('How many events carry it out'),
    recount: RECOUNT.optional(),
    supersededBy: is.listOf(
      is.object({
        appeal: is.text("The appeal's id"),
        decision: is.text('The decision that settled it'),
        outcome: is.text('How the appeal ended'),
        supersedes: is.text('The decision that fell').optional(),
        codes: is.listOf(is.text('A security, where only part of the decision falls')).optional(),
      }),
    ),
  },
});

export function decisionRow(
  { register }: GovernanceContext,
  decision: Decision,
): RowOf<typeof DECISIONS> {
  const { actions, effects, supersededBy } = decision;
  return DECISIONS.rowOf({
    ...decision,
    motion: actions.map(describeAction).join(' | '),
    effects: effects.length,
    announced: register.announcementOf(decision.id)?.data.releaseAt,
    superseded:
      supersededBy
        .map(({ decision: by, codes }) => (codes ? `${by} (${codes.join(' ')})` : by))
        .join(' ') || undefined,
    supersededBy: [...supersededBy],
  });
}
