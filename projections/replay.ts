import type { Calculation, IndexClose } from '../domain/calculation/calculation';
import { marketHistory } from '../domain/calculation/market-history';
import { methodOf } from '../domain/calculation/methods';
import {
  NO_DATE,
  addDays,
  END,
  firstDayOf,
  later,
  type MarketDate,
  type Month,
  monthOf,
} from '../domain/calendar/market-date';
import type { Family } from '../domain/family/family';
import { EARLIER_METHODS } from '../migrations/earlier-methods';
import { FamilyRun } from './family-run';
import { NO_SNAPSHOTS, type Snapshots } from './snapshots';

/** Index histories and constituent lists, replayed from the nearest snapshot. */
export class Replay {
  constructor(
    private readonly snapshots: Snapshots = NO_SNAPSHOTS,
    /** Told of each day that is calculated on the way to an answer. */
    private readonly onDay: (family: Family, done: number, total: number) => void = () => undefined,
  ) {}

  /** A run that stands at the last close on or before a date. */
  runThrough(family: Family, date: MarketDate): FamilyRun {
    const run = this.resume(family, monthOf(date));
    const days = family.pricedDays(run.date, date);
    days.forEach((day, done) => {
      run.step(day);
      this.onDay(family, done + 1, days.length);
    });
    return run;
  }

  /** A calculation of the caller's own, at the last close on or before a date. */
  calculationAt(family: Family, date: MarketDate): Calculation {
    return this.runThrough(family, date).calculation;
  }

  levels(
    family: Family,
    index: string,
    from: MarketDate = NO_DATE,
    through: MarketDate = END,
  ): IndexClose[] {
    return this.histories(family, [index], from, through).get(index)!;
  }

  /** The closes of several indices of a family, oldest first. Both ends are included. */
  histories(
    family: Family,
    indices: readonly string[],
    from: MarketDate,
    through: MarketDate,
  ): Map<string, IndexClose[]> {
    const histories = new Map(indices.map((index): [string, IndexClose[]] => [index, []]));
    const first = later(from, family.baseDate);
    const keep = (index: string, close: IndexClose | undefined): void => {
      if (close && close.date >= first && close.date <= through) histories.get(index)!.push(close);
    };
    const days = family.pricedDays(addDays(first, -1), through);

    for (const month of monthsOf(days)) {
      const kept = this.snapshots.load(family.id, month, 'closes');
      if (kept) {
        for (const index of indices.filter((each) => Object.hasOwn(kept, each))) {
          for (const close of JSON.parse(kept[index]!) as IndexClose[]) keep(index, close);
        }
        continue;
      }
      const run = this.resume(family, month);
      const start = firstDayOf(month);
      const left = family.pricedDays(run.date, through);
      left.forEach((day, done) => {
        const closes = run.step(day);
        if (day >= start) for (const index of indices) keep(index, closes.get(index));
        this.onDay(family, done + 1, left.length);
      });
      break;
    }
    return histories;
  }

  /** The whole market on every trading day of a range. */
  history(family: Family, from: MarketDate, through: MarketDate): ReturnType<typeof marketHistory> {
    return marketHistory(
      family,
      this.calculationAt(family, addDays(from, -1)).market,
      from,
      through,
    );
  }

  /** Starts from the latest snapshot before a month, or from the beginning. */
  private resume(family: Family, before: Month): FamilyRun {
    let saved: unknown;
    const earlierDays = family.record.prices.dates.filter((day) => monthOf(day) < before);
    for (const month of monthsOf(earlierDays).reverse()) {
      saved = this.snapshots.load(family.id, month, 'state');
      if (saved !== undefined) break;
    }
    const calculation = methodOf(family.plan).start(family, saved, EARLIER_METHODS);
    return new FamilyRun(family.id, calculation, this.snapshots);
  }
}

const monthsOf = (days: readonly MarketDate[]): Month[] => [...new Set(days.map(monthOf))];
