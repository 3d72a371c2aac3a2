import { END, type MarketDate } from '../../../../domain/calendar/market-date';
import { Decimal, roundHalfUp } from '../../../../domain/decimal';
import { chooseVariants } from '../../../../domain/family/variants';
import { DIVISOR_DIGITS, PUBLISHED_DECIMALS } from '../../../../domain/publication/publication';
import { PublishedLevels, statusOf } from '../../../../domain/publication/published-levels';
import { Refusal } from '../../../../domain/refusal';
import { EVERYONE, hasRole, INSIDERS } from '../../../../projections/access/require-role';
import { FROM, INDEX, type Query, TO } from '../../core/query';

const MAX_DECIMALS = 20;
const COLUMNS = ['date', 'level', 'published', 'divisor', 'status'];

interface Given {
  readonly id: string;
  readonly variant?: string;
  readonly from?: MarketDate;
  readonly to?: MarketDate;
  readonly decimals?: string;
}

export const levels: Query<Given> = {
  summary: "An index's levels, oldest first: as calculated from the facts, and as published",
  path: '/indices/{id}/levels',
  roles: EVERYONE,
  parameters: {
    id: INDEX,
    variant: { description: "The default is the index's first", takes: 'text' },
    from: FROM,
    to: TO,
    decimals: {
      description: `Decimal places of the calculated level, up to ${MAX_DECIMALS}. The default is 2`,
      takes: 'count',
    },
  },
  example: 'my-index --variant total-return --from 2019-07-01',
  timeless: true,
  dated: true,
  dependsOn: ({ kind, date }, { to = END }) => kind !== 'governance' && date <= to,

  run(
    { id, variant: asked, from = '', to = END, decimals = String(PUBLISHED_DECIMALS) },
    { view, actor },
  ) {
    if (Number(decimals) > MAX_DECIMALS) {
      throw new Refusal('bad-parameter', `decimals can be at most ${MAX_DECIMALS}.`, {
        field: 'decimals',
      });
    }
    const family = view.book.familyOf(id);
    const { variants } = family.index(id);
    const variant = chooseVariants([asked ?? variants[0]!.id], variants)[0]!.id;
    const published = new PublishedLevels(family);

    if (!hasRole(actor, INSIDERS)) {
      // Nothing is calculated for a subscriber, so nothing unpublished can show, not even as an error.
      const rows = published.dates
        .filter((date) => date >= from && date <= to)
        .flatMap((date) => {
          const official = published.get(id, variant, date);
          return official?.level
            ? [
                {
                  date,
                  level: official.level,
                  published: official.level,
                  status: statusOf(official),
                },
              ]
            : [];
        });
      return { columns: COLUMNS, rows };
    }

    const rows = view.replay
      .levels(family, id, from, to)
      .map(({ date, divisor, levels: calculated }) => {
        const official = published.get(id, variant, date);
        return {
          date,
          level: roundHalfUp(new Decimal(calculated[variant]!), Number(decimals)),
          published: official?.level,
          divisor: divisor && new Decimal(divisor).toSignificantDigits(DIVISOR_DIGITS).toString(),
          status: official
            ? statusOf(official)
            : published.isWithheld(id, date)
              ? 'withheld'
              : 'unpublished',
          ...(official?.restatement && { firstPublished: official.first }),
        };
      });
    return { columns: COLUMNS, rows };
  },
};
