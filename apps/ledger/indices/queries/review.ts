import type { Month } from '../../../../domain/calendar/market-date';
import { finalRows } from '../../../../domain/review/review-determinations';
import { conclusionOf } from '../../../../domain/review/review-status';
import { INSIDERS } from '../../../../projections/access/require-role';
import { runReview } from '../../../../projections/recording/publication/conclude-review';
import { FAMILY, type Query } from '../../core/query';

export const review: Query<{ family: string; period: Month; index?: string; code?: string }> = {
  summary:
    "A family's review: as approved, or else as the rules would have it now. It records nothing",
  path: '/families/{family}/review',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    period: { description: "The review's month", takes: 'month', required: true },
    index: { description: 'Only the rows of this index', takes: 'text' },
    code: { description: 'Only the rows of this security: why it is in or out', takes: 'text' },
  },
  example: 'asx --period 2019-09',
  long: true,
  timeless: true,

  run({ family: id, period, index, code }, { view }) {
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
  },
};
