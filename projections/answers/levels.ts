import type { Family } from '../../domain/family/family';
import { NO_DATE, type MarketDate, END, countThrough } from '../../domain/calendar/market-date';
import { Decimal, roundHalfUp, decimalPlaces } from '../../domain/decimal';
import { chooseVariants } from '../../domain/family/variants';
import { DIVISOR_DIGITS, decimalsOf } from '../../domain/publication/publication';
import {
  PublishedLevels,
  statusOf,
  type PublishedLevel,
} from '../../domain/publication/published-levels';
import type { View } from '../view';
import { is } from '../shape';
import { defineTable, type TableOf, type RowOf } from '../table';
import { importedLevels } from '../../domain/publication/imported-levels';
import { isTrialDay } from '../../domain/publication/trial';
import { indexRebased, rebased, rebasingsOf } from '../../domain/family/rebasing';

export const LEVELS = defineTable('Level', {
  columns: {
    date: is.date('The market date'),
    level: is.decimal('As calculated from the facts known. A subscriber gets the official figure'),
    published: is.decimal('The official figure, after any restatement').optional(),
    divisor: is.decimal("The price index's. Not for subscribers").optional(),
    status: is.oneOf(
      [
        'published',
        'restated',
        'back-calculated',
        'imported',
        'trial',
        'withheld',
        'void',
        'unpublished',
      ],
      'Whether the day has an official figure, and how it came by it',
    ),
  },
  extras: {
    firstPublished: is.decimal('The figure that a restatement replaced').optional(),
    rebasedBy: is.decimal('After a rebasing: what puts earlier levels on this scale').optional(),
  },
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

/** One variant of one index, as each kind of row shows it. */
class LevelRows {
  readonly family: Family;
  readonly variant: string;
  readonly published: PublishedLevels;
  private readonly index: string;

  constructor(
    { book }: View,
    private readonly series: Series,
  ) {
    this.index = series.id;
    this.family = book.familyOf(series.id);
    this.variant = variantOf(this.family, series);
    this.published = new PublishedLevels(this.family);
  }

  /** A series starts at its base date, unless an earlier day is asked for. */
  imported(): RowOf<typeof LEVELS>[] {
    const { family, index, variant } = this;
    const { from, to } = this.series;
    if (!from || from >= family.baseDate) return [];
    return importedLevels(family, { index, variant }, from, to).map(({ date, data: { level } }) => {
      const figure = roundHalfUp(
        new Decimal(level),
        Math.max(decimalsOf(family), decimalPlaces(level)),
      );
      return { date, level: figure, published: figure, status: 'imported' };
    });
  }

  status(date: MarketDate, official: PublishedLevel | undefined): RowOf<typeof LEVELS>['status'] {
    if (official) return isTrialDay(this.family, date) ? 'trial' : statusOf(official);
    if (this.published.isWithheld(this.index, date)) return 'withheld';
    return this.published.isVoid(date) ? 'void' : 'unpublished';
  }

  /** `days` are those with a level, which `levelOn` gives. */
  rebasing(
    date: MarketDate,
    days: () => readonly MarketDate[],
    levelOn: (day: MarketDate) => string | undefined,
  ): { rebasedBy?: string } {
    if (this.family.table(indexRebased).revision === 0) return {};
    const before = days()[countThrough(days(), date) - 2];
    const rebasings = before ? rebasingsOf(this.family, this.index, before, date) : [];
    const close = new Decimal((rebasings.length > 0 && levelOn(before!)) || 0);
    return close.isZero() ? {} : { rebasedBy: rebased(close, rebasings).div(close).toString() };
  }
}

/** An index's published levels, oldest first. It calculates nothing. */
export function officialLevels(view: View, series: Series): TableOf<typeof LEVELS> {
  const { id, from = NO_DATE, to = END } = series;
  const own = new LevelRows(view, series);
  const { published, variant } = own;
  const { dates } = published;
  const levelOn = (day: MarketDate): string | undefined => published.get(id, variant, day)?.level;
  const rows = dates
    .filter((date) => date >= from && date <= to)
    .flatMap((date) => {
      const official = published.get(id, variant, date);
      if (!official?.level) return [];
      const { level } = official;
      const status = own.status(date, official);
      return [
        { date, level, published: level, status, ...own.rebasing(date, () => dates, levelOn) },
      ];
    });
  return LEVELS.of([...own.imported(), ...rows]);
}

/** An index's levels as calculated from the facts, oldest first, each beside what was published. */
export function calculatedLevels(
  view: View,
  series: Series,
  decimals?: number,
): TableOf<typeof LEVELS> {
  const { id, from = NO_DATE, to = END } = series;
  const own = new LevelRows(view, series);
  const { family, published, variant } = own;
  let priced: MarketDate[] | undefined;
  const days = (): MarketDate[] => (priced ??= family.pricedDays());
  const levelOn = (day: MarketDate): string | undefined =>
    view.replay.levels(family, id, day, day)[0]?.levels[variant];
  const history = view.replay.levels(family, id, from, to);
  const rows = history.map(({ date, divisor, levels: calculated }) => {
    const official = published.get(id, variant, date);
    return LEVELS.rowOf({
      date,
      level: roundHalfUp(new Decimal(calculated[variant]!), decimals ?? decimalsOf(family)),
      published: official?.level,
      divisor: divisor && new Decimal(divisor).toSignificantDigits(DIVISOR_DIGITS).toString(),
      status: own.status(date, official),
      ...(official?.restatement && { firstPublished: official.first }),
      ...own.rebasing(date, days, levelOn),
    });
  });
  return LEVELS.of([...own.imported(), ...rows]);
}
