import type { Month } from '../../domain/calendar/market-date';
import { finalRows } from '../../domain/review/review-determinations';
import { conclusionOf } from '../../domain/review/review-status';
import type { Table } from '../answer';
import type { View } from '../view';
import { runReview } from '../recording/publication/conclude-review';

export interface ReviewQuestion {
  readonly family: string;
  readonly period: Month;
  readonly index?: string;
  readonly code?: string;
}

/** A family's review: as approved, or else as the rules would have it now. */
export function reviewAnswer(
  view: View,
  { family: id, period, index, code }: ReviewQuestion,
): Table {
  const family = view.book.family(id);
  const concluded = conclusionOf(family, period)?.data;
  const { dates, result } = concluded ?? runReview(view, family, period);
  const isAsked = (row: { code: string }): boolean =>
    (code?.toUpperCase() ?? row.code) === row.code;
  const rows = (concluded ? finalRows(concluded) : result.rows).filter(
    (row) => isAsked(row) && (index ?? row.index) === row.index,
  );
  return {
    columns: ['index', 'code', 'outcome', 'value', 'rule', 'reason'],
    rows: rows.map((row) => ({ ...row })),
    notes: [...(concluded ? [`Approved by ${concluded.decision}.`] : []), ...result.notes],
    details: {
      dates,
      decision: concluded?.decision,
      departures: concluded?.departures,
      figures: result.figures,
      evidence: result.evidence.filter(isAsked),
      proposals: result.proposals?.map(({ id: proposal, summary, clause }) => ({
        id: proposal,
        summary,
        clause,
      })),
    },
  };
}
