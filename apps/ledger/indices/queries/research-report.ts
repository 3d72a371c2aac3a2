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

const YEAR = 'The calendar year in which the financial year ends';

export const report = defineQuery({
  summary:
    "Each analyst's and the composite's return for a financial year, in percent, beside both benchmarks",
  path: '/families/{family}/research-report',
  roles: INSIDERS,
  parameters: {
    family: FAMILY,
    year: optional(integer(), `${YEAR}. The default is every year`),
  },
  example: 'research --year 2009',

  run({ family: id, year: asked }, { view }) {
    requireResearch(view.book.family(id));
    const notes = new Set<string>();
    const results = portfolioYears(view, id).filter(({ year }) => (asked ?? year) === year);
    const rows = results.map(({ year, index, opening, closing, percent }) => {
      const comparisons = BENCHMARKS.flatMap((benchmark) => {
        const [from, to] = [opening, closing].map(({ date }) => {
          const level = benchmarkLevel(view.book, benchmark, date);
          if (!level) notes.add(`No level of ${benchmark} is recorded for ${date}.`);
          return level;
        });
        const theirs = percentReturn(from, to);
        return [
          [benchmark, asPercent(theirs)],
          [`over-${benchmark}`, asPercent(theirs && percent.minus(theirs))],
        ] as const;
      });
      return {
        year,
        index: index.id,
        name: index.name,
        from: opening.date,
        to: closing.date,
        opening: asPublished(opening.level),
        closing: asPublished(closing.level),
        return: asPercent(percent),
        ...Object.fromEntries(comparisons),
      };
    });
    const compared = BENCHMARKS.flatMap((benchmark) => [benchmark, `over-${benchmark}`]);
    return {
      columns: ['year', 'index', 'name', 'from', 'to', 'return', ...compared],
      rows,
      notes: [...notes],
    };
  },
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
  example: 'research --year 2009',

  run({ id, year: asked }, { view: { book, replay } }) {
    const family = requireResearch(book.familyOf(id));
    const results = yearResults(family, family.index(id), replay.levels(family, id));
    const result = results.findLast(({ year }) => (asked ?? year) === year);
    const rows = result?.points.map(({ date, level, percent: own }) => {
      const theirs = BENCHMARKS.map((benchmark) => {
        const from = benchmarkLevel(book, benchmark, result.opening.date);
        const percent = percentReturn(from, benchmarkLevel(book, benchmark, date));
        return [benchmark, asPercent(percent)] as const;
      });
      return {
        date,
        level: asPublished(level),
        return: asPercent(own),
        ...Object.fromEntries(theirs),
      };
    });
    return {
      columns: ['date', 'level', 'return', ...BENCHMARKS],
      rows: rows ?? [],
      details: { year: result?.year, years: results.map(({ year }) => year) },
    };
  },
});
