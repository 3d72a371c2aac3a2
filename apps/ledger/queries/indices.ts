import { PublishedLevels } from '../../../domain/publication/published-levels';
import { EVERYONE } from '../access/require-role';
import type { Query } from './query';

export const indices: Query<{ family?: string }> = {
  summary: 'List the indices, each with its latest official level',
  path: '/indices',
  roles: EVERYONE,
  parameters: { family: { description: 'Only this family', takes: 'text' } },
  example: '--family asx',
  timeless: true,
  run({ family: only }, { view: { book } }) {
    const rows = (only === undefined ? book.families() : [book.family(only)]).flatMap((family) => {
      const published = new PublishedLevels(family);
      const { through } = published;
      return family.indices().map(({ id, name, weighting, variants }) => {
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
    };
  },
};
