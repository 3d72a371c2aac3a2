import { END } from '../../../../domain/calendar/market-date';
import { Refusal } from '../../../../domain/refusal';
import { calculatedLevels, LEVELS, officialLevels } from '../../../../projections/answers/levels';
import { EVERYONE, hasRole, INSIDERS } from '../../../../projections/access/require-role';
import { integer, verbatim } from '../../core/fields';
import { optional } from '../../core/parameters';
import { defineQuery, FROM, INDEX, TO } from '../../core/query';

const MAX_DECIMALS = 20;

export const levels = defineQuery({
  summary: "An index's levels, oldest first: as calculated from the facts, and as published",
  path: '/indices/{id}/levels',
  roles: EVERYONE,
  parameters: {
    id: INDEX,
    variant: optional(verbatim, "The default is the index's first"),
    from: {
      ...FROM,
      description: 'The first market date. One before the base date also gives imported levels',
    },
    to: TO,
    decimals: optional(
      integer(),
      `Decimal places of the calculated level, up to ${MAX_DECIMALS}. The default is as published`,
    ),
  },
  table: LEVELS,
  example: 'my-index --variant total-return --from 2019-07-01',
  timeless: true,
  dated: true,
  dependsOn: ({ kind, date }, { to = END }) => kind !== 'governance' && date <= to,

  run({ id, variant, from, to, decimals }, { view, actor }) {
    if (decimals !== undefined && decimals > MAX_DECIMALS) {
      throw new Refusal('bad-parameter', `decimals can be at most ${MAX_DECIMALS}.`, {
        field: 'decimals',
      });
    }
    const series = { id, variant, from, to };
    // Nothing is calculated for a subscriber, so nothing unpublished can show, not even as an error.
    return hasRole(actor, INSIDERS)
      ? calculatedLevels(view, series, decimals)
      : officialLevels(view, series);
  },
});
