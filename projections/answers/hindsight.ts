import { BEGINNING, END, type MarketDate } from '../../domain/calendar/market-date';
import { Refusal } from '../../domain/refusal';
import { reviewsInHindsight } from '../recording/hindsight/reviews-in-hindsight';
import { runsInHindsight } from '../recording/hindsight/runs-in-hindsight';
import { CORRECTIONS_LISTED } from '../recording/hindsight/second-thoughts';
import { is } from '../shape';
import { defineTable, type RowOf, type TableOf } from '../table';
import type { View } from '../view';

export const FINDINGS = defineTable('HindsightFinding', {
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

export interface HindsightQuestion {
  readonly family?: string | undefined;
  readonly from?: MarketDate | undefined;
  readonly to?: MarketDate | undefined;
}

/** The determinations that corrected facts would have decided otherwise. */
export function hindsightOf(
  view: View,
  { family: only, from = BEGINNING, to = END }: HindsightQuestion,
): TableOf<typeof FINDINGS> {
  const rows: RowOf<typeof FINDINGS>[] = [];
  const notes: string[] = [];
  for (const family of only === undefined ? view.book.families() : [view.book.family(only)]) {
    const reviews = reviewsInHindsight(view, family, from, to);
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
}
