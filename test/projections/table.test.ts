import { is } from '../../projections/shape';
import { defineTable } from '../../projections/table';

test('in JSON an empty column is null, while an extra or omissible one may also be missing', () => {
  const notices = defineTable('Notice', {
    columns: { id: is.text('a'), status: is.text('b').optional(), by: is.text('c').optional() },
    omissible: ['status'],
    extras: { position: is.integer('d').optional() },
  });
  expect(notices.of([]).columns).toEqual(['id', 'status', 'by']);
  expect(notices.of([], { without: ['status'] })).toEqual({ columns: ['id', 'by'], rows: [] });
  expect(notices.row.schema).toEqual({
    title: 'Notice',
    type: 'object',
    required: ['id', 'by'],
    properties: {
      id: { type: 'string', description: 'a' },
      status: { type: 'string', description: 'b', nullable: true },
      by: { type: 'string', description: 'c', nullable: true },
      position: { type: 'integer', description: 'd', nullable: true },
    },
  });
});
