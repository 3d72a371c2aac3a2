import {
  countThrough,
  END,
  addDays,
  earlier,
  later,
  type MarketDate,
  NO_DATE,
} from '../../../../domain/calendar/market-date';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import { publicIndices } from '../../../../projections/access/public-indices';
import { EVERYONE, hasRole, INSIDERS } from '../../../../projections/access/require-role';
import { marketGenerated } from '../../../../domain/market/generated';
import { date, verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';
import { Decimal } from '../../../../domain/decimal';
import { indexCeased } from '../../../../domain/family/determinations';
import type { Family } from '../../../../domain/family/family';
import type { IndexPlan } from '../../../../domain/family/plan';
import { rebased, rebasingsOf } from '../../../../domain/family/rebasing';
import { importedLevels } from '../../../../domain/publication/imported-levels';
import { asPublished } from '../../../../domain/publication/publication';
import { isOnTrial } from '../../../../domain/publication/trial';

const INDICES = defineTable('Index', {
  columns: {
    id: is.text("The index's id"),
    name: is.text('Its name'),
    family: is.text("Its family's id"),
    rulebook: is.text("Its family's rulebook"),
    weighting: is.text('How its members are weighted'),
    base: is.date('Its base date'),
    date: is.date('The date of its last official level').optional(),
    level: is.decimal('That level, of its first variant').optional(),
    variants: is.text('Its variants, with spaces between'),
    status: is.oneOf(['live', 'trial', 'ceased'], 'Whether subscribers get its levels'),
    ceased: is.date('Its first day without a level').optional(),
  },
  extras: {
    previous: is.decimal('The official level of the day before').optional(),
    familyName: is.text("Its family's name"),
  },
  details: is.object({ generated: is.flag('The market is generated, not real') }),
});

export const indices = defineQuery({
  summary: 'List the indices, each with its latest official level',
  path: '/indices',
  roles: EVERYONE,
  parameters: {
    family: optional(verbatim, 'Only this family'),
    on: optional(date, 'The latest levels up to this market date'),
  },
  table: INDICES,
  example: '--family asx',
  run({ family: only, on = END }, { view: { book, today }, actor }) {
    const insider = hasRole(actor, INSIDERS);
    // To refuse an unknown family would tell a subscriber which ones are known.
    if (insider && only !== undefined) book.family(only);
    const families = book.families().filter(({ id }) => id === (only ?? id));
    const rows = families.flatMap((family) => {
      const published = new PublishedLevels(family);
      const cessations = family.table(indexCeased).all();
      const reached = earlier(on, later(today, published.through ?? today));
      const shown = insider ? family.indices() : publicIndices(family);
      return shown.map((index) => {
        const { id, name, weighting, variants } = index;
        const ends = cessations.find(({ data }) => data.index === id)?.date;
        const hasCeased = ends !== undefined && ends <= reached;
        return {
          id,
          name,
          family: family.id,
          familyName: family.definition.name ?? family.id,
          rulebook: family.definition.rulebook,
          weighting: family.plan.method === 'divisor' ? weighting : family.plan.method,
          variants: variants.map((each) => each.id).join(' '),
          base: family.baseDate,
          ...latestLevel(family, published, index, ends ? earlier(on, addDays(ends, -1)) : on),
          status: hasCeased ? 'ceased' : isOnTrial(family) ? 'trial' : 'live',
          ceased: hasCeased || insider ? ends : undefined,
        } as const;
      });
    });
    return INDICES.of(rows, { details: { generated: book.eventsOf(marketGenerated).length > 0 } });
  },
});

/** The last official level up to a day, and the one before it on the same scale. */
function latestLevel(
  family: Family,
  published: PublishedLevels,
  { id, variants }: IndexPlan,
  on: MarketDate,
): { date?: MarketDate | undefined; level?: string | undefined; previous?: string | undefined } {
  const variant = variants[0]!.id;
  const { dates } = published;
  const count = countThrough(dates, on);
  const own = dates
    .slice(Math.max(0, count - 2), count)
    .map((date) => ({ date, level: published.get(id, variant, date)?.level }));
  const imported =
    own.length < 2 ? importedLevels(family, { index: id, variant }, NO_DATE, on) : [];
  const series = [
    ...imported.slice(-2).map(({ date, data }) => ({ date, level: data.level })),
    ...own,
  ];
  const [before, last] = [series.at(-2), series.at(-1)];
  const rebasings = before && last ? rebasingsOf(family, id, before.date, last.date) : [];
  const previous =
    before?.level && rebasings.length > 0
      ? asPublished(rebased(new Decimal(before.level), rebasings).toString(), family)
      : before?.level;
  return { date: last?.level ? last.date : undefined, level: last?.level, previous };
}
