import { levelsRestated } from '../../../../domain/publication/publication';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const RESTATEMENTS = defineTable('Restatement', {
  columns: {
    position: is.integer('The event that restated it'),
    index: is.text("The index's id"),
    variant: is.text('The variant'),
    date: is.date('The market date'),
    published: is.decimal('The figure that was official'),
    restated: is.decimal('The new figure, unless the day no longer has one').optional(),
    reason: is.text('The reasons of the corrections'),
    note: is.text('What was wrong'),
    corrections: is.text('Their positions, with spaces between'),
    decision: is.text('The decision that allowed it').optional(),
  },
  extras: {
    recorded: is.moment('When it was restated'),
    clause: is.text("The policy's clause"),
  },
});

export const restatements = defineQuery({
  summary: 'Every restated level, with its old figure, its new one and the reason',
  path: '/restatements',
  roles: INSIDERS,
  parameters: { index: optional(verbatim, 'Only this index') },
  table: RESTATEMENTS,
  example: '--index my-index',
  run({ index }, { view: { book } }) {
    if (index !== undefined) book.familyOf(index);
    const events = book
      .eventsOf(levelsRestated)
      .filter(({ data }) => (index ?? data.index) === data.index);
    const rows = events.flatMap(({ position, recordedAt, data }) =>
      data.differences.map(({ variant, date, published, corrected }) => ({
        position,
        recorded: recordedAt,
        index: data.index,
        variant,
        date,
        published,
        restated: corrected,
        reason: data.reasons.join(' '),
        note: data.notes.join('; '),
        corrections: data.corrections.slice(0, 100).join(' '),
        clause: data.clause,
        decision: data.decision,
      })),
    );
    return RESTATEMENTS.of(rows);
  },
});
