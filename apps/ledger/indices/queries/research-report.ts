import { asPublished } from '../../../../domain/publication/publication';
import { BENCHMARKS } from '../../../../domain/rulebooks/research/benchmarks';
import {
  benchmarkLevel,
  percentReturn,
  yearResults,
} from '../../../../domain/rulebooks/research/year-results';
import { INSIDERS } from '../../../../projections/access/require-role';
import {
  asPercent,
  portfolioYears,
  requireResearch,
} from '../../../../projections/answers/research-results';
import { integer } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, FAMILY, INDEX } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

const YEAR = 'The calendar year in which the financial year ends';

const RESULTS = defineTable('YearResult', {
  columns: {
    year: is.integer('The calendar year in which the financial year ends'),
    index: is.text("The index's id"),
    name: is.text("The portfolio's name"),
    from: is.date('The day of its opening level'),
    to: is.date('The day of its closing level'),
    return: is.decimal('Its return, in percent').optional(),
    'all-ordinaries': is.decimal("The All Ordinaries' return, in percent").optional(),
    'over-all-ordinaries': is.decimal('Its return less that one, in percentage points').optional(),
    'small-ordinaries': is.decimal("The Small Ordinaries' return, in percent").optional(),
    'over-small-ordinaries': is
      .decimal('Its return less that one, in percentage points')
      .optional(),
  },
  extras: {
    opening: is.decimal('Its opening level').optional(),
    closing: is.decimal('Its closing level').optional(),
  },
});

export const report = defineQuery({
  summary:
    "Each analyst's and the composite's return for a financial year, in percent, beside both benchmarks",
  path: '/families/{family}/research-report',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    year: optional(integer(), `${YEAR}. The default is every year`),
  },
  table: RESULTS,
  example: 'research --year 2009',

  run({ family: id, year: asked }, { view }) {
    const family = requireResearch(view.book.family(id));
    const notes = new Set<string>();
    const results = portfolioYears(view, id).filter(({ year }) => (asked ?? year) === year);
    const rows = results.map(({ year, index, opening, closing, percent }) => {
      const [all, small] = BENCHMARKS.map((benchmark) => {
        const [from, to] = [opening, closing].map(({ date }) => {
          const level = benchmarkLevel(view.book, benchmark, date);
          if (!level) notes.add(`No level of ${benchmark} is recorded for ${date}.`);
          return level;
        });
        return percentReturn(from, to);
      });
      return {
        year,
        index: index.id,
        name: index.name,
        from: opening.date,
        to: closing.date,
        opening: asPublished(opening.level, family),
        closing: asPublished(closing.level, family),
        return: asPercent(percent),
        'all-ordinaries': asPercent(all),
        'over-all-ordinaries': asPercent(all && percent.minus(all)),
        'small-ordinaries': asPercent(small),
        'over-small-ordinaries': asPercent(small && percent.minus(small)),
      };
    });
    return RESULTS.of(rows, { notes: [...notes] });
  },
});

const POINTS = defineTable('ReturnToDate', {
  columns: {
    date: is.date('The market date'),
    level: is.decimal("The portfolio's level").optional(),
    return: is.decimal('Its return so far, in percent').optional(),
    'all-ordinaries': is.decimal("The All Ordinaries' return so far").optional(),
    'small-ordinaries': is.decimal("The Small Ordinaries' return so far").optional(),
  },
  details: is.object({
    year: is.integer('The year that is shown').optional(),
    years: is.listOf(is.integer('A year that can be asked for')),
  }),
});

export const chart = defineQuery({
  summary:
    "A research portfolio's return so far on each day of a financial year, in percent, beside both benchmarks",
  path: '/indices/{id}/research-chart',
  roles: INSIDERS,
  parameters: {
    id: INDEX,
    year: optional(integer(), `${YEAR}. The default is the latest`),
  },
  table: POINTS,
  example: 'research --year 2009',

  run({ id, year: asked }, { view: { book, replay } }) {
    const family = requireResearch(book.familyOf(id));
    const results = yearResults(family, family.index(id), replay.levels(family, id));
    const result = results.findLast(({ year }) => (asked ?? year) === year);
    const rows = result?.points.map(({ date, level, percent: own }) => {
      const [all, small] = BENCHMARKS.map((benchmark) => {
        const from = benchmarkLevel(book, benchmark, result.opening.date);
        const percent = percentReturn(from, benchmarkLevel(book, benchmark, date));
        return asPercent(percent);
      });
      return {
        date,
        level: asPublished(level, family),
        return: asPercent(own),
        'all-ordinaries': all,
        'small-ordinaries': small,
      };
    });
    return POINTS.of(rows ?? [], {
      details: { year: result?.year, years: results.map(({ year }) => year) },
    });
  },
});
