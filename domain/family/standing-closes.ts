import type { MarketDate } from '../calendar/market-date';
import type { DecimalText } from '../decimal';
import { correctionCarriedForward } from './determinations';
import type { Family } from './family';

interface Close {
  readonly date: MarketDate;
  readonly levels: Readonly<Record<string, DecimalText>>;
}

/**
 * An index's closes, with each published price level that was let stand in place of the corrected one.
 * The index goes on from those, so a return that mixed the two would count the error again.
 */
export function standingCloses(family: Family, index: string, closes: readonly Close[]): Close[] {
  const standing = new Map(
    family
      .table(correctionCarriedForward)
      .all()
      .flatMap(({ data }) => (data.index === index ? data.differences : []))
      .filter(({ variant }) => variant === 'price')
      .map(({ date, published }) => [date, published]),
  );
  return closes.map(({ date, levels }) => {
    const price = standing.get(date);
    return { date, levels: price ? { ...levels, price } : levels };
  });
}
