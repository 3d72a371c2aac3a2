import { levelsRestated } from '../../../../domain/publication/publication';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';

export const restatements = defineQuery({
  summary: 'Every restated level, with its old figure, its new one and the reason',
  path: '/restatements',
  roles: INSIDERS,
  parameters: { index: optional(verbatim, 'Only this index') },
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
    return {
      columns: [
        'position',
        'index',
        'variant',
        'date',
        'published',
        'restated',
        'reason',
        'note',
        'corrections',
        'decision',
      ],
      rows,
    };
  },
});
