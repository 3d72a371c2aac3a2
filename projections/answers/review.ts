import type { Month } from '../../domain/calendar/market-date';
import { carriedShares } from '../../domain/family/carried-shares';
import type { ReviewRow } from '../../domain/review/review';
import { finalRows } from '../../domain/review/review-determinations';
import { conclusionOf } from '../../domain/review/review-status';
import { runReview } from '../recording/publication/conclude-review';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';
import type { View } from '../view';

export const REVIEW_DATES = {
  period: is.text("The review's month"),
  dataThrough: is.date('The last close that it reads'),
  meeting: is.date('The day of its meeting'),
  announcement: is.date('The day by which its changes are to be announced'),
  effective: is.date('The first trading day on which they count'),
};

const SECURITY = {
  security: is.integer("The security's permanent identity"),
  code: is.text('Its code'),
};

const DEPARTURE = is
  .object({
    ...SECURITY,
    index: is.text("The index's id"),
    outcome: is.text('What the committee decided instead'),
    value: is.decimal('The figure that it set').optional(),
    countedOn: is.date('The day on whose basis its shares are counted').optional(),
    reason: is.text('Why'),
  })
  .named('Departure');

export const OUTCOMES = defineTable('ReviewOutcome', {
  columns: {
    index: is.text("The index's id; for shares and IWFs, the family's"),
    code: is.text("The security's code"),
    outcome: is.text('add, delete, keep, reject, shares or iwf'),
    value: is.decimal('The new shares or IWF; or its rank or portion').optional(),
    rule: is.text('The clause'),
    reason: is.text('The figures that were tested'),
  },
  extras: {
    security: SECURITY.security,
    countedOn: is
      .date('The day as of which its shares are counted, if not the usual one')
      .optional(),
    portion: is
      .decimal('The part of its capitalisation that the index takes, if not all')
      .optional(),
  },
  details: is.object({
    dates: is.object(REVIEW_DATES).named('ReviewDates'),
    decision: is.text('The decision that approved it').optional(),
    departures: is.listOf(DEPARTURE).optional(),
    figures: is.mapOf(is.text('A figure of the whole review, such as a cut-off')),
    evidence: is.listOf(
      is.object({ ...SECURITY, figures: is.mapOf(is.text('A figure that was tested')) }),
    ),
    proposals: is
      .listOf(
        is.object({
          id: is.text("The proposal's id"),
          summary: is.text('The change that it puts to the committee'),
          clause: is.text('Its clause'),
        }),
      )
      .optional(),
  }),
});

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
): TableOf<typeof OUTCOMES> {
  const family = view.book.family(id);
  const concluded = conclusionOf(family, period)?.data;
  const { dates, result } = concluded ?? runReview(view, family, period);
  const isAsked = (row: { code: string }): boolean =>
    (code?.toUpperCase() ?? row.code) === row.code;
  const rows = (concluded ? finalRows(concluded) : result.rows).filter(
    (row) => isAsked(row) && (index ?? row.index) === row.index,
  );
  const asCounted = (row: ReviewRow): ReviewRow => {
    if (row.outcome !== 'shares') return row;
    const shares = carriedShares(
      family,
      row.security,
      BigInt(row.value!),
      row.countedOn ?? dates.dataThrough,
      dates.effective,
    );
    return String(shares) === row.value
      ? row
      : { ...row, value: String(shares), countedOn: dates.effective };
  };
  const revised = concluded?.revision ? `, and revised by ${concluded.revision.decision}` : '';
  return OUTCOMES.of(rows.map(asCounted), {
    notes: [
      ...(concluded ? [`Approved by ${concluded.decision}${revised}.`] : []),
      ...result.notes,
    ],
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
  });
}
