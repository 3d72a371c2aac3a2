import type { Family } from '../../domain/family/family';
import { NO_DATE, type MarketDate, END } from '../../domain/calendar/market-date';
import { Decimal, roundHalfUp } from '../../domain/decimal';
import { chooseVariants } from '../../domain/family/variants';
import { DIVISOR_DIGITS, PUBLISHED_DECIMALS } from '../../domain/publication/publication';
import { PublishedLevels, statusOf } from '../../domain/publication/published-levels';
import type { View } from '../view';
import { is } from '../shape';
import { defineTable, type TableOf } from '../table';

export const LEVELS = defineTable('Level', {
  columns: {
    date: is.date('The market date'),
    level: is.decimal('As calculated from the facts known. A subscriber gets the official figure'),
    published: is.decimal('The official figure, after any restatement').optional(),
    divisor: is.decimal("The price index's. Not for subscribers").optional(),
    status: is.oneOf(
      ['published', 'restated', 'back-calculated', 'withheld', 'void', 'unpublished'],
      'Whether the day has an official figure, and how it came by it',
    ),
  },
  extras: { firstPublished: is.decimal('The figure that a restatement replaced').optional() },
});

export interface Series {
  readonly id: string;
  /** The default is the index's first. */
  readonly variant?: string | undefined;
  readonly from?: MarketDate | undefined;
  readonly to?: MarketDate | undefined;
}

function variantOf(family: Family, { id, variant }: Series): string {
  const { variants } = family.index(id);
  return chooseVariants([variant ?? variants[0]!.id], variants)[0]!.id;
}

/** An index's published levels, oldest first. It calculates nothing. */
export function officialLevels({ book }: View, series: Series): TableOf<typeof LEVELS> {
  const { id, from = NO_DATE, to = END } = series;
  const family = book.familyOf(id);
  const variant = variantOf(family, series);
  const published = new PublishedLevels(family);
  const rows = published.dates
    .filter((date) => date >= from && date <= to)
    .flatMap((date) => {
      const official = published.get(id, variant, date);
      if (!official?.level) return [];
      return [
        { date, level: official.level, published: official.level, status: statusOf(official) },
      ];
    });
  return LEVELS.of(rows);
}

/** An index's levels as calculated from the facts, oldest first, each beside what was published. */
export function calculatedLevels(
  view: View,
  series: Series,
  decimals: number = PUBLISHED_DECIMALS,
): TableOf<typeof LEVELS> {
  const { id, from = NO_DATE, to = END } = series;
  const family = view.book.familyOf(id);
  const variant = variantOf(family, series);
  const published = new PublishedLevels(family);
  const history = view.replay.levels(family, id, from, to);
  const rows = history.map(({ date, divisor, levels: calculated }) => {
    const official = published.get(id, variant, date);
    return LEVELS.rowOf({
      date,
      level: roundHalfUp(new Decimal(calculated[variant]!), decimals),
      published: official?.level,
      divisor: divisor && new Decimal(divisor).toSignificantDigits(DIVISOR_DIGITS).toString(),
      status: official
        ? statusOf(official)
        : published.isWithheld(id, date)
          ? 'withheld'
          : published.isVoid(date)
            ? 'void'
            : 'unpublished',
      ...(official?.restatement && { firstPublished: official.first }),
    });
  });
  return LEVELS.of(rows);
}
