import { is } from '../shape';
import { defineTable, type RowOf } from '../table';

/** What a command or a motion would change. */
export const CHANGES = defineTable('Change', {
  columns: {
    change: is.text(
      'event, joins, leaves, weight, turnover, level, in-question, restated, stands or published',
    ),
    index: is.text("The index's id").optional(),
    variant: is.text('The variant').optional(),
    date: is.date('The market date').optional(),
    code: is.text("The security's code").optional(),
    before: is.decimal('The weight or level as it is').optional(),
    after: is.decimal('As it would be').optional(),
    note: is.text('More, in plain words').optional(),
  },
  extras: { name: is.text("The security's name").optional() },
});

export type Change = RowOf<typeof CHANGES>;
