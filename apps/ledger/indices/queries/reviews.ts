import { addMonths } from '../../../../domain/calendar/market-date';
import type { Family } from '../../../../domain/family/family';
import { reviewConcluded } from '../../../../domain/review/review';
import { backCalculationOn, openReviews } from '../../../../domain/review/review-status';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import { rulebookNamed } from '../../../../domain/rulebooks/registry';
import { INSIDERS } from '../../../../projections/access/require-role';
import { verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';

const MONTHS_AHEAD = 7;

export const reviews = defineQuery({
  summary: `The reviews that were approved, and those that take effect within ${MONTHS_AHEAD} months`,
  path: '/reviews',
  roles: INSIDERS,
  parameters: { family: optional(verbatim, 'Only this family') },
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
    const dates = ['dataThrough', 'meeting', 'announcement', 'effective'];
    return { columns: ['family', 'period', 'status', ...dates, 'decision'], rows };
  },
});

function toCome(family: Family, horizon: string): ReturnType<typeof openReviews> {
  const { reviews: rules } = rulebookNamed(family.definition.rulebook);
  const after = new PublishedLevels(family).through ?? family.baseDate;
  return openReviews(family, rules, after, horizon).filter(
    ({ effective }) => !backCalculationOn(family, effective),
  );
}
