import { NO_DATE, addDays, type MarketDate } from '../../domain/calendar/market-date';
import { type Decimal, type DecimalText, roundHalfUp, sum } from '../../domain/decimal';
import { correctionCarriedForward } from '../../domain/family/determinations';
import type { Family } from '../../domain/family/family';
import { asPublished, DIVISOR_DIGITS } from '../../domain/publication/publication';
import { PublishedLevels, statusOf } from '../../domain/publication/published-levels';
import type { Table } from '../answer';
import type { PublicDay } from './public-day';

const POINT_DECIMALS = 6;

/** The official level of every variant, with what a subscriber needs to reproduce it. */
export function levelsFile(day: PublicDay): Table {
  const { date, published, settled } = day;
  const calculation = day.atClose();
  const family = settled.book.family(day.family.id);
  const previous = family.pricedDays(NO_DATE, addDays(date, -1)).at(-1) ?? date;
  const payouts =
    date === family.baseDate
      ? []
      : [...settled.replay.history(family, addDays(previous, 1), date)].flatMap(
          ({ opening }) => opening.payouts,
        );

  const standingOf = standingLevels(family, date);

  const rows = day.indices.flatMap(({ id: index, name, variants }) => {
    const members = calculation.constituents(index);
    const held = new Map(members.map(({ security, indexShares }) => [security, indexShares]));
    const dividends = sum(
      payouts.flatMap(
        ({ event, cash }): Decimal | [] => held.get(event.data.security)?.times(cash) ?? [],
      ),
    );
    const value = sum(members.map(({ price, indexShares }) => price.times(indexShares)));
    const standing = calculation.divisor(index) && standingOf(index);
    const divisor = standing ? value.div(standing) : calculation.divisor(index);
    const figures = divisor?.gt(0) && {
      divisor: divisor.toSignificantDigits(DIVISOR_DIGITS).toString(),
      'market-value': roundHalfUp(value, 2),
      'dividend-points': roundHalfUp(dividends.div(divisor), POINT_DECIMALS),
    };
    return variants.flatMap(({ id: variant }) => {
      const official = published.get(index, variant, date);
      if (!official?.level) return [];
      const status = statusOf(official);
      const { level } = official;
      return { date, index, name, variant, level, status, members: members.length, ...figures };
    });
  });
  const columns = ['date', 'index', 'name', 'variant', 'level', 'status', 'members'];
  return { columns: [...columns, 'divisor', 'market-value', 'dividend-points'], rows };
}

/**
 * By index, a price level that stands although the facts were corrected. The files have the
 * corrected closes, so their divisor is the one that has absorbed the difference.
 */
function standingLevels(
  family: Family,
  date: MarketDate,
): (index: string) => DecimalText | undefined {
  const published = new PublishedLevels(family);
  const carried = family.table(correctionCarriedForward).all();
  return (index) => {
    const official = published.get(index, 'price', date);
    if (!official?.tolerated || !Number(official.level)) return undefined;
    // Only the last day that stands has its unrounded level on record.
    const exact = carried.findLast(({ data }) => data.index === index)?.data.levels['price']
      ?.standing;
    return exact && asPublished(exact, family) === official.level ? exact : official.level;
  };
}
