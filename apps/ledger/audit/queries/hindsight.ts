import { BEGINNING, END } from '../../../../domain/calendar/market-date';
import { Refusal } from '../../../../domain/refusal';
import { INSIDERS } from '../../../../projections/access/require-role';
import { reviewsInHindsight } from '../../../../projections/recording/hindsight/reviews-in-hindsight';
import { runsInHindsight } from '../../../../projections/recording/hindsight/runs-in-hindsight';
import { CORRECTIONS_LISTED } from '../../../../projections/recording/hindsight/second-thoughts';
import { is } from '../../../../projections/shape';
import { defineTable, type RowOf } from '../../../../projections/table';
import { defineQuery, FROM, ONLY_FAMILY, TO } from '../../core/query';

const FINDINGS = defineTable('HindsightFinding', {
  columns: {
    date: is.date('The day from which it counted'),
    family: is.text("The family's id"),
    under: is.text('The review, or routine for a daily change'),
    index: is.text("The index's id").optional(),
    code: is.text("The security's code").optional(),
    decided: is.text('What was determined').optional(),
    hindsight: is.text('What the corrected facts give').optional(),
    clause: is.text('The clause').optional(),
    reason: is.text('The figures that would have been tested').optional(),
    event: is.integer('The event that determined it').optional(),
    decision: is.text('The decision behind that').optional(),
    corrections: is.text('The positions of the corrections, with spaces between'),
  },
});

export const hindsight = defineQuery({
  summary: 'The determinations that corrected facts would have decided otherwise',
  path: '/hindsight',
  roles: INSIDERS,
  parameters: { family: ONLY_FAMILY, from: FROM, to: TO },
  table: FINDINGS,
  example: '--family asx --from 2019-09-01',
  timeless: true,

  run({ family: only, from = BEGINNING, to = END }, { view }) {
    const rows: RowOf<typeof FINDINGS>[] = [];
    const notes: string[] = [];
    for (const family of only === undefined ? view.book.families() : [view.book.family(only)]) {
      const reviews = reviewsInHindsight(view, family, from, (date) => date <= to);
      for (const occasions of [reviews, runsInHindsight(view, family, from, to)]) {
        try {
          for (const { date, under, repairs, disagreements } of occasions) {
            const corrections = repairs
              .slice(0, CORRECTIONS_LISTED)
              .map(({ position }) => position)
              .join(' ');
            for (const each of disagreements)
              rows.push({ date, family: family.id, under, corrections, ...each });
          }
        } catch (error) {
          if (!(error instanceof Refusal) || error.sort === 'damaged') throw error;
          notes.push(`The list for ${family.id} stops early: ${error.message}`);
        }
      }
    }
    return FINDINGS.of(
      rows.sort((a, b) => a.date.localeCompare(b.date)),
      {
        notes:
          rows.length + notes.length > 0
            ? notes
            : ['No correction would have changed a determination.'],
      },
    );
  },
});
