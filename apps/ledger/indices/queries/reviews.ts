import { addMonths, type MarketDate } from '../../../../domain/calendar/market-date';
import type { Family } from '../../../../domain/family/family';
import { reviewConcluded } from '../../../../domain/review/review';
import { backCalculationOn, openReviews } from '../../../../domain/review/review-status';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import { rulebookNamed } from '../../../../domain/rulebooks/registry';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { REVIEW_DATES } from '../../../../projections/answers/review';

const MONTHS_AHEAD = 7;

const { period, ...days } = REVIEW_DATES;

const REVIEWS = defineTable('ScheduledReview', {
  columns: {
    family: is.text("The family's id"),
    period,
    status: is.text('approved, open or upcoming'),
    ...days,
    decision: is.text('The decision that approved it').optional(),
  },
});

export const reviews = defineQuery({
  summary: `The reviews that were approved, and those that take effect within ${MONTHS_AHEAD} months`,
  path: '/reviews',
  roles: INSIDERS,
  parameters: { family: optional(verbatim, 'Only this family') },
  table: REVIEWS,
  example: '--family asx',
  run({ family: only }, { view: { book, today } }) {
    const rows = (only === undefined ? book.families() : [book.family(only)])
      .flatMap((family) => [
        ...family
          .table(reviewConcluded)
          .all()
          .map(({ data: { dates, decision } }) => ({
            family: family.id,
            ...dates,
            status: 'approved',
            decision,
          })),
        ...toCome(family, addMonths(today, MONTHS_AHEAD)).map((dates) => ({
          family: family.id,
          ...dates,
          status: today > dates.dataThrough ? 'open' : 'upcoming',
        })),
      ])
      .sort((a, b) => a.effective.localeCompare(b.effective));
    return REVIEWS.of(rows);
  },
});

function toCome(family: Family, horizon: MarketDate): ReturnType<typeof openReviews> {
  const { reviews: rules } = rulebookNamed(family.definition.rulebook);
  const after = new PublishedLevels(family).through ?? family.baseDate;
  return openReviews(family, rules, after, horizon).filter(
    ({ effective }) => !backCalculationOn(family, effective),
  );
}
