import type { IndexClose } from '../../calculation/calculation';
import { yearEndOf } from '../../calculation/long-short/financial-year';
import { type MarketDate, yearOf } from '../../calendar/market-date';
import { Decimal, type DecimalText, ONE, ZERO } from '../../decimal';
import type { Family } from '../../family/family';
import type { IndexPlan } from '../../family/plan';
import type { MarketRecord } from '../../market/market-record';
import { type Benchmark, benchmarkLevelReported } from './benchmarks';

export interface Point {
  readonly date: MarketDate;
  readonly level: DecimalText;
  /** The return since the year's opening, in percent. */
  readonly percent: Decimal;
}

/** One portfolio's levels in one financial year, from the close on which that year's return starts. */
export interface YearResult {
  /** The calendar year in which it ends. */
  readonly year: number;
  readonly points: readonly Point[];
  readonly opening: Point;
  readonly closing: Point;
}

/**
 * Cuts a history into financial years. A year starts from the last close of the one before, and its
 * return is chained from its own days, so it is measured also after a total loss.
 */
export function yearResults(
  family: Family,
  index: IndexPlan,
  history: readonly IndexClose[],
): YearResult[] {
  const years: Point[][] = [];
  let previous = beforeFirstClose(index, history[0]);
  let worth = ONE;
  for (const { date, levels, unchained } of history) {
    const level = Object.values(levels)[0]!;
    if (previous) {
      if (years.length === 0 || date > yearEndOf(family, previous.date)) {
        years.push([{ ...previous, percent: ZERO }]);
        worth = ONE;
      }
      const growth = unchained?.growth ?? new Decimal(level).div(previous.level);
      worth = worth.times(Decimal.max(ZERO, growth));
      years.at(-1)!.push({ date, level, percent: worth.minus(1).times(100) });
    }
    previous = { date, level };
  }
  return years.map((points) => ({
    year: yearOf(yearEndOf(family, points.at(-1)!.date)),
    points,
    opening: points[0]!,
    closing: points.at(-1)!,
  }));
}

/** A portfolio that is handed positions at an open has earned a day's return by its first close. */
function beforeFirstClose(
  { baseValue, variants }: IndexPlan,
  first: IndexClose | undefined,
): Omit<Point, 'percent'> | undefined {
  return (
    first?.unchained && { date: first.unchained.since, level: variants[0]!.baseValue ?? baseValue }
  );
}

/** The return from one level to another. There is none without both, or from a level of zero. */
export function percentReturn(
  opening: DecimalText | undefined,
  closing: DecimalText | undefined,
): Decimal | undefined {
  if (opening === undefined || closing === undefined || opening === '0') return undefined;
  return new Decimal(closing).div(opening).minus(1).times(100);
}

/** Only a level of that very day will do: a stale one would move a bonus. */
export function benchmarkLevel(
  record: MarketRecord,
  benchmark: Benchmark,
  date: MarketDate,
): DecimalText | undefined {
  const reported = record.table(benchmarkLevelReported).on(date);
  return reported.find(({ data }) => data.benchmark === benchmark)?.data.level;
}
