import { countThrough, END } from '../../../../domain/calendar/market-date';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import { publicIndices } from '../../../../projections/access/public-indices';
import { EVERYONE, hasRole, INSIDERS } from '../../../../projections/access/require-role';
import { marketGenerated } from '../../../../domain/market/generated';
import { date, verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';
import { is } from '../../../../projections/shape';
import { defineTable } from '../../../../projections/table';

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
  },
  extras: { previous: is.decimal('The official level of the day before').optional() },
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
  timeless: true,
  run({ family: only, on = END }, { view: { book }, actor }) {
    const insider = hasRole(actor, INSIDERS);
    // To refuse an unknown family would tell a subscriber which ones are known.
    if (insider && only !== undefined) book.family(only);
    const families = book.families().filter(({ id }) => id === (only ?? id));
    const rows = families.flatMap((family) => {
      const published = new PublishedLevels(family);
      const days = countThrough(published.dates, on);
      const [through, before] = [published.dates[days - 1], published.dates[days - 2]];
      const shown = insider ? family.indices() : publicIndices(family);
      return shown.map(({ id, name, weighting, variants }) => {
        const level = through && published.get(id, variants[0]!.id, through)?.level;
        return {
          id,
          name,
          family: family.id,
          rulebook: family.definition.rulebook,
          weighting: family.plan.method === 'divisor' ? weighting : family.plan.method,
          variants: variants.map((each) => each.id).join(' '),
          base: family.baseDate,
          date: level && through,
          level,
          previous: before && published.get(id, variants[0]!.id, before)?.level,
        };
      });
    });
    return INDICES.of(rows, { details: { generated: book.eventsOf(marketGenerated).length > 0 } });
  },
});
