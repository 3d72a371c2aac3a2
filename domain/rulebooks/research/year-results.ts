import type { IndexClose } from '../../calculation/calculation';
import { yearEndOf } from '../../calculation/long-short/financial-year';
import { type MarketDate, yearOf } from '../../calendar/market-date';
import { Decimal, type DecimalText } from '../../decimal';
import type { Family } from '../../family/family';
import type { MarketRecord } from '../../market/market-record';
import { type Benchmark, benchmarkLevelReported } from './benchmarks';

export interface Point {
  readonly date: MarketDate;
  readonly level: DecimalText;
}

/** One portfolio's levels in one financial year, from the close on which that year's return starts. */
export interface YearResult {
  /** The calendar year in which it ends. */
  readonly year: number;
  readonly points: readonly Point[];
  readonly opening: Point;
  readonly closing: Point;
}

/** Cuts a history into financial years. A year starts from the last close of the one before. */
export function yearResults(family: Family, history: readonly IndexClose[]): YearResult[] {
  const years = new Map<number, Point[]>();
  let previous: Point | undefined;
  let yearEnd: MarketDate = '';
  for (const { date, levels } of history) {
    const point = { date, level: Object.values(levels)[0]! };
    if (date > yearEnd) yearEnd = yearEndOf(family, date);
    const year = yearOf(yearEnd);
    if (previous && !years.has(year)) years.set(year, [previous]);
    years.get(year)?.push(point);
    previous = point;
  }
  return [...years].map(([year, points]) => ({
    year,
    points,
    opening: points[0]!,
    closing: points.at(-1)!,
  }));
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
