import { amendmentStatus, commentPeriod } from '../../domain/governance/effects/amendments';
import type { View } from '../view';
import { governanceContext } from '../governance';
import { ofFamily } from './of-family';
import { is } from '../shape';
import { defineTable, type RowOf } from '../table';

const LETTER = is.object({
  received: is.date('When it came'),
  amendment: is.text("The amendment's id"),
  from: is.text('Who wrote it'),
  text: is.text('What it says'),
  papers: is.listOf(is.text("A paper's hash")),
});

export const AMENDMENTS = defineTable('Amendment', {
  columns: {
    id: is.text('Its id'),
    family: is.text("The family's id"),
    material: is.flag('It needs a comment period'),
    status: is.text('How it stands today'),
    opens: is.date('The first day for comments').optional(),
    closes: is.date('The last day for comments').optional(),
    comments: is.integer('How many have come'),
    effective: is.date('The day from which it counts').optional(),
    text: is.text('What it changes'),
  },
  extras: {
    parameters: is.mapOf(is.text("A parameter's new value")),
    proposedBy: is.text('The decision that proposed it'),
    finalisedBy: is.text('The decision that finalised it').optional(),
    withdrawnBy: is.text('The decision that withdrew it').optional(),
    letters: is.listOf(LETTER),
  },
});

/** Changes to the rules, from proposal through comments to their day of effect. */
export function amendmentRows(view: View, family?: string): RowOf<typeof AMENDMENTS>[] {
  const context = governanceContext(view);
  return ofFamily(view, family, context.register.amendments.all()).map((each) =>
    AMENDMENTS.rowOf({
      id: each.id,
      family: each.family,
      material: each.material,
      status: amendmentStatus(context, each),
      ...commentPeriod(context.register, each),
      comments: each.comments.length,
      effective: each.finalised?.effective,
      text: each.text,
      parameters: each.parameters,
      proposedBy: each.decision,
      finalisedBy: each.finalised?.decision,
      withdrawnBy: each.withdrawnBy,
      letters: each.comments.map(({ date, data }) => ({ received: date, ...data })),
    }),
  );
}
