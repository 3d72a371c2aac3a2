import { countThrough, END } from '../../../../domain/calendar/market-date';
import { PublishedLevels } from '../../../../domain/publication/published-levels';
import { publicIndices } from '../../../../projections/access/public-indices';
import { EVERYONE, hasRole, INSIDERS } from '../../../../projections/access/require-role';
import { marketGenerated } from '../../../../domain/market/generated';
import { date, verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery } from '../../core/query';

export const indices = defineQuery({
  summary: 'List the indices, each with its latest official level',
  path: '/indices',
  roles: EVERYONE,
  parameters: {
    family: optional(verbatim, 'Only this family'),
    on: optional(date, 'The latest levels up to this market date'),
  },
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
    return {
      columns: [
        'id',
        'name',
        'family',
        'rulebook',
        'weighting',
        'base',
        'date',
        'level',
        'variants',
      ],
      rows,
      details: { generated: book.eventsOf(marketGenerated).length > 0 },
    };
  },
});
